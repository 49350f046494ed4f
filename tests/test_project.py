"""The rules that the code and the docs keep."""

import ast
import csv
import re

import pytest

import isobridge
from isobridge import formats, limits

from support import ROOT, run

LAYERS = [
    "version limits resources",
    "model",
    "errors",
    "source crs geometry remote outputs xml options crosswalk hdf5 wording sar summary footprints pages",
    "iso nrcan asf radar stac",
    "formats",
    "api inspection catalogue",
    "batch __init__",
    "cli __main__",
]
LAYER_OF = {name: level for level, names in enumerate(LAYERS) for name in names.split()}
ADAPTERS = LAYER_OF["iso"]
MODULES = sorted((ROOT / "isobridge").rglob("*.py"))


def imports_of(path):
    """The top-level parts of the package that a module imports."""
    package = path.relative_to(ROOT / "isobridge").parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level > len(package):
            yield from [node.module.split(".")[0]] if node.module else (alias.name for alias in node.names)


def test_imports_point_one_way_and_no_adapter_imports_another():
    for path in MODULES:
        own = path.relative_to(ROOT / "isobridge").parts[0].removesuffix(".py")
        imported = set(imports_of(path)) - {own}
        assert own != "model" or not imported, path
        for other in imported:
            assert LAYER_OF[other] <= LAYER_OF[own], f"{path} imports {other}"
            assert not LAYER_OF[other] == LAYER_OF[own] == ADAPTERS, f"{path} imports {other}"


def test_only_the_command_line_prints():
    for path in MODULES:
        assert "cli" in path.parts or not re.search(
            r"\bprint\(|\bclick\b|sys\.std(out|err)", path.read_text("utf-8")
        ), path


def test_the_public_surface():
    functions = {"read", "read_all", "dumps", "write", "validate"}
    assert set(isobridge.__all__) == functions | {
        "Record",
        "Finding",
        "BoundingBox",
        "IsobridgeError",
        "__version__",
    }


def test_every_finding_code_is_in_the_docs_and_no_other():
    source = "\n".join(path.read_text("utf-8") for path in MODULES)
    calls = re.findall(
        r'(?:\b(?:info|warning|warn|error|fatal|note)\(|Finding\(\s*"error",)\s*"([a-z][a-z0-9-]+)",', source
    )
    documented = re.findall(r"(?m)^\| `([a-z0-9-]+)`", (ROOT / "docs/findings.md").read_text("utf-8"))
    assert set(calls) - set(documented) == set()
    assert [code for code in documented if f'"{code}"' not in source] == []


@pytest.mark.parametrize("format", ["canimage", "canmatrix", "ntdb", "asf-h5", "asf-xml"])
def test_the_crosswalk_pages_are_current(format):
    page = (ROOT / f"docs/crosswalks/{format}.md").read_text("utf-8")
    assert run("crosswalk", format, "--as", "markdown").out == page
    rows = list(csv.reader(run("crosswalk", format, "--as", "csv").out.splitlines()))
    assert len(rows) == page.count("\n| ") and rows[1][2] in run("crosswalk", format).out


def test_the_docs_have_every_format_and_limit_and_no_broken_link():
    readme, input_page = ((ROOT / name).read_text("utf-8") for name in ("README.md", "docs/input.md"))
    assert [name for name in formats.FORMATS if f"`{name}`" not in readme] == []
    for name, value in vars(limits).items():
        if name.isupper():
            sizes = (
                (f"{value >> 30} GiB", f"{value >> 20} MiB")
                if name.endswith("BYTES")
                else (f"{value:,}".replace(",", " "),)
            )
            assert any(f"| {size} |" in input_page for size in sizes), name
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8")):
            assert (page.parent / link).exists(), f"{page}: {link}"
