import pytest
from hypothesis import HealthCheck, settings

from samples import CORPUS, NO_CORPUS

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def corpus():
    if not CORPUS.is_dir():
        pytest.skip(NO_CORPUS)
    return CORPUS
