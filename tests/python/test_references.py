"""The manual's links, file names and fields are those of today's tree."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
MANUAL = sorted(ROOT.glob("docs/*.md"))
PAGES = [*ROOT.glob("*.md"), *MANUAL, *ROOT.glob("examples/*/README.md")]
FOLDERS = ("app", "bench", "cmake", "fuzz", "include", "python", "scripts", "src", "tests")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@each_page
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


@each_page
def test_named_sources_exist(page):
    paths = [*ROOT.iterdir(), *(path for top in FOLDERS for path in (ROOT / top).rglob("*"))]
    # Capitals stand for a name of the reader's choice.
    for name in re.findall(r"`([a-z_0-9./-]+)`", prose(page)):
        if re.search(r"\w\.[ch]pp$", name) or ("/" in name and name.split("/")[0] in FOLDERS):
            assert any(path.match(name) for path in paths), name


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in MANUAL if f"(docs/{page.name})" not in readme] == []


def test_every_field_of_a_result_is_explained():
    (source,) = (ROOT / "src").rglob("result_fields.hpp")
    fields = set(re.findall(r'field\("(\w+)"', source.read_text()))
    assert "nominal_cost" in fields
    assert fields - set(re.findall(r"`(\w+)`", prose(ROOT / "docs/results.md"))) == set()
