import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest
import reachfront as rf

from tests.batch.cases import QUICK, keyed


@pytest.fixture(scope="session")
def campaigns():
    return rf.Campaign.partition("client", **keyed(x=10.0, y=20.0, z=30.0))


@pytest.fixture(scope="session")
def local(campaigns):
    return rf.optimize_many(campaigns, method=QUICK)


@pytest.fixture
def pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        yield executor
