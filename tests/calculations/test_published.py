import pytest

from tests import published
from tests.support.calculating import close


@pytest.mark.parametrize("case", published.CASES, ids=lambda case: case.name)
def test_a_published_example_is_reproduced(case):
    computed = {path: value for path, (value, _) in case.computed().items()}
    assert computed == close(case.published, case.tolerance)


def test_the_validation_table_is_current():
    assert published.table() in published.DOCUMENT.read_text(), "Run `make validation`."
