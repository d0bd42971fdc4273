"""The object `page` that authors call, and the HTML that it makes."""

PAGE_MODULE = "__page__"  # the __name__ that blocks see
