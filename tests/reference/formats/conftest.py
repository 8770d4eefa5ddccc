import pytest

from reference import InputError
from reference.formats import read_instance


@pytest.fixture(scope="session")
def save(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")

    def write(content, name="table.csv"):
        path = folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture(scope="session")
def read(save):
    return lambda content, name="table.csv", **options: read_instance(save(content, name), **options)


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which this content is refused."""

    def message(content, name="table.csv", **options):
        with pytest.raises(InputError) as caught:
            read(content, name, **options)
        return str(caught.value)

    return message
