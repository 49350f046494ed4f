import pytest

from isobridge.errors import listed_briefly


@pytest.mark.parametrize(
    ("names", "words"), [("", ""), ("a", "a"), ("abc", "a, b and c"), ("abcd", "a, b and 2 more")]
)
def test_a_long_list_ends_in_a_count(names, words):
    assert listed_briefly(list(names), 3) == words
