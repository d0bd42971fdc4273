import pytest

from lucas_core.limits import Limits, limited


@pytest.fixture(autouse=True)
def no_test_depends_on_the_speed_of_the_machine():
    with limited(Limits(seconds=1_000)):
        yield
