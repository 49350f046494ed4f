from support import CANMATRIX, json_lines, run, saved


def test_a_changed_record_with_the_same_date_is_named_once(tmp_path):
    def codes(purpose, *more):
        template = saved(tmp_path / "t.toml", f'purpose = "{purpose}"')
        arguments = ["-o", f"{tmp_path}/out/", "--template", template, "--report", tmp_path / "r", "--strict"]
        done = run("convert", CANMATRIX, *arguments, *more)
        [line] = json_lines((tmp_path / "r").read_text())
        assert ("--date-stamp" in done.err) == bool(line["findings"])
        return [finding["code"] for finding in line["findings"]]

    assert codes("Hiking") == []
    assert codes("Boating") == ["same-date-stamp"]
    assert codes("Boating") == codes("Boating", "--force") == []
    assert codes("Skiing", "--date-stamp", "2030-01-01") == []
    assert codes("Skiing") == ["same-date-stamp"]
