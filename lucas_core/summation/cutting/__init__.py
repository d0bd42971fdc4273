"""First stage: cutting a sum's points into regions that each have one formula."""
