import json
from pathlib import Path


def test_the_files_are_written_into_a_new_folder(nsw, tmp_path):
    finished = nsw("vectors", tmp_path / "new/folder", "--json")
    data, schema = map(Path, finished.json["files"])
    assert (finished.status, json.loads(data.read_text())["schema"]) == (0, schema.name)
    assert sorted((tmp_path / "new/folder").iterdir()) == [data, schema]


def test_a_file_in_place_of_the_folder_is_kept(nsw, tmp_path):
    (taken := tmp_path / "taken").write_text("mine")
    finished = nsw("vectors", taken)
    assert (finished.status, taken.read_text()) == (2, "mine")
    assert "cannot be made a folder" in finished.err
