"""`make bench`: paired runs beside other libraries, in one process, with the results checked equal."""
