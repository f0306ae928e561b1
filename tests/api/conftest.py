import pytest

from tests.handmade import METHODS


@pytest.fixture(params=METHODS, ids=lambda method: method.name)
def method(request):
    return request.param


@pytest.fixture(params=METHODS[:2], ids=lambda method: method.name)
def front_method(request):
    """The methods that search for a whole front."""
    return request.param
