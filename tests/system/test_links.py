"""The links of the README, docs/ and the gallery."""

import re
import unittest

from support import PROJECT

PAGES = [PROJECT / "README.md", PROJECT / "gallery/README.md", *(PROJECT / "docs").glob("*.md")]


def without_blocks(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def links_in(page):
    """The file and the anchor of each link that stays in the project."""
    prose = re.sub(r"`[^`\n]*`", "", without_blocks(page))
    return [((page.parent / (file or page.name)).resolve(), anchor)
            for file, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", prose)]


def anchors_in(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", without_blocks(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_every_link_lands(self):
        dead = [f"{page.name}: {file.name}#{anchor}" for page in PAGES for file, anchor in links_in(page)
                if not file.exists() or anchor and anchor not in anchors_in(file)]
        self.assertEqual(dead, [])

    def test_every_sample_grammar_is_linked(self):
        linked = {file for page in PAGES for file, _ in links_in(page)}
        self.assertEqual(set((PROJECT / "gallery").glob("*bnf")) - linked, set())


if __name__ == "__main__":
    unittest.main()
