"""Manuals, reviews and pasted figures, as TeX and the readers of Markdown take them."""

import html
import re
import unicodedata
import unittest
from pathlib import Path

from support import PROJECT, InFreshFolder, output_of, run

SIGNS = ["-", "--", "---", "–", "—", "¬", "<<", "«", "≤", "λ", "…", "...", "{\\}", "#$%&_~^", "ð", "ą", "é", "“"]
AWKWARD = ["<b>x</b>", "a|b", "`", "```", "*x*", "[l](u)", "&amp;", "\\", "~~s~~", "$x$"]


def as_typed(extracted):
    """TeX builds some characters from others, or sets them with an accent's glyph."""
    return unicodedata.normalize("NFC", extracted.replace(". . .", "…").replace("˜", "~").replace("ˆ", "^"))


def choice_of(terminals):
    return " | ".join(f"'{terminal}'" for terminal in terminals)


class Tex(InFreshFolder):
    def typeset(self, engine, preamble=""):
        Path("main.tex").write_text(
            rf"\documentclass{{article}}\usepackage{{graphicx}}{preamble}\begin{{document}}\input{{syntax}}\end{{document}}")
        log = output_of(engine, "-interaction=nonstopmode", "-halt-on-error", "main.tex")
        self.assertNotIn("Overfull \\vbox", log)
        self.assertNotIn("Missing character", Path("main.log").read_text(errors="replace"))
        return output_of("pdftotext", "-layout", "main.pdf", "-")

    def test_each_sign_prints_as_itself(self):
        Path("g.ebnf").write_text(f"(* Not -- but – or <<. *)\nr = {choice_of([*SIGNS, '開'])};")
        self.succeeds("manual", "g.ebnf", "--out", "syntax.tex")
        for engine, preamble in (("pdflatex", r"\usepackage{lmodern}"),
                                 ("pdflatex", r"\usepackage{lmodern}\usepackage[T1]{fontenc}"), ("lualatex", "")):
            with self.subTest(engine=engine, preamble=preamble):
                text = self.typeset(engine, preamble)
                self.assertIn("Not -- but – or <<.", text)
                index = re.findall(r"^\s*(\S.*?)\s+r \(", text.split("Index of terminals")[1], re.MULTILINE)
                self.assertCountEqual([as_typed(entry) for entry in index], [*SIGNS, "[U+958B]"])

    def test_a_specification_prints_with_and_without_links(self):
        Path("s.md").write_text("# T\n\n## 100% *of* `a_b`\n\n1. one\n   - two\n\n| h | i |\n|---|---|\n| & | # |\n\n"
                                "```ebnf\na_b = c, '{';\n\n  c = 'x';\n```\n\n> [there](https://example.invalid/a_b#c)\n")
        self.succeeds("manual", "s.md", "--out", "syntax.tex")
        for preamble in (r"\usepackage{lmodern}", r"\usepackage{lmodern,hyperref}"):
            Path("main.aux").unlink(missing_ok=True)
            text = re.sub(r"[\s_]", "", self.typeset("pdflatex", preamble))
            for words in ("100%ofab", "1.one•two", "&—#", "there(https://example.invalid/ab#c)"):
                self.assertIn(words, text)

    def test_an_absorbed_rule_has_the_label_and_the_destination_of_its_figure(self):
        Path("g.ebnf").write_text("s = 'GO', place | 'STOP', time; place = 'TO', s; time = 'AT', 'NOON';")
        self.succeeds("manual", "g.ebnf", "--condense", "--keep", "place", "--out", "syntax.tex")
        self.typeset("pdflatex")
        numbers = dict(re.findall(r"newlabel\{rule:(\w+)\}\{\{(\d+)", Path("main.aux").read_text()))
        self.assertEqual(numbers, {"s": "1", "time": "1", "place": "2"})
        self.succeeds("manual", "g.ebnf", "--condense", "--out", "book.pdf")
        self.assertIn('"time"', output_of("pdfinfo", "-dests", "book.pdf"))

    def test_a_figure_taller_than_tex_can_measure_continues_on_further_pages(self):
        count = 800
        Path("g.ebnf").write_text("r = " + choice_of(f"{'W' * 22}{i}X" for i in range(count)) + ";")
        self.succeeds("manual", "g.ebnf", "--out", "syntax.tex", "--no-simplify")
        self.assertGreater(float(re.search(r"x ([\d.]+) pts", output_of("pdfinfo", "syntax-figures/r.pdf"))[1]), 16384)
        text = self.typeset("pdflatex")
        self.assertIn("Syntax of r, continued", text)
        # Each token is in the figure, the rule's text and the index.
        self.assertEqual({text.count(f"W{i}X") for i in range(count)}, {3})

        self.succeeds("manual", "g.ebnf", "--out", "syntax.tex", "--no-simplify", "--verify", "--prune")
        Path("g.ebnf").write_text("s = 'x';")
        self.succeeds("manual", "g.ebnf", "--out", "syntax.tex", "--prune")
        self.assertEqual([path.name for path in Path("syntax-figures").iterdir()], ["s.pdf"])


class Markdown(InFreshFolder):
    def page(self, path):
        return output_of("cmark-gfm", "--unsafe", "-e", "table", "-e", "strikethrough", path)

    def code_in(self, markup):
        return [html.unescape(code) for code in re.findall(r"<code>(.*?)</code>", markup)]

    def test_a_manual_keeps_text_as_text_and_its_links_lead_somewhere(self):
        Path("g.ebnf").write_text(f"(* <i>Not</i> *markup*, \\*this\\* *)\ntop_a_b = r;\nr = {choice_of(AWKWARD)};")
        self.succeeds("manual", "g.ebnf", "--out", "m.md")
        page = self.page("m.md")
        self.assertIn("<p>&lt;i&gt;Not&lt;/i&gt; <em>markup</em>, *this*</p>", page)
        self.assertCountEqual(self.code_in(page.split("Index of terminals")[1]), AWKWARD)
        self.assertNotRegex(page, "<(b|i|del)>|<em>x")
        self.assertIn('href="#r"', page)
        self.assertEqual(set(re.findall(r'href="#?(.*?)"', page)), set(re.findall(r'id="(.*?)"', page)))
        self.assertEqual([Path(source).exists() for source in re.findall(r'src="(.*?)"', page)], [True, True])

    def test_a_review_keeps_its_table_whole(self):
        Path("old.ebnf").write_text("".join(f"r{i} = 'x';" for i in range(len(AWKWARD))))
        Path("new.ebnf").write_text("".join(f"r{i} = 'x' | '{text}';" for i, text in enumerate(AWKWARD)))
        self.assertEqual(run("diff", "old.ebnf", "new.ebnf", "--out", "review").returncode, 1)
        cells = re.findall(r"<td>(.*?)</td>", self.page("review/summary.md"))
        self.assertEqual([self.code_in(cell) for cell in cells[2::4]], [[f'"{text}"'] for text in AWKWARD])

    def test_an_svg_survives_each_dialect_of_markdown(self):
        svg = self.succeeds(PROJECT / "tests/sites/spec.ebnf", "--rule", "factor", "--theme", "inherit", "--out", "-").stdout
        Path("page.md").write_text(f"Before.\n\n{svg}\nAfter.\n")
        for command in (["cmark-gfm", "--unsafe"], ["/usr/bin/python3", "-m", "markdown"], ["pandoc", "--wrap=preserve"]):
            with self.subTest(command[0]):
                pasted = re.search(r"<svg (?s:.*)</svg>", output_of(*command, "page.md"))[0]
                self.assertEqual(re.findall(r"<(\w+)", pasted), re.findall(r"<(\w+)", svg))


if __name__ == "__main__":
    unittest.main()
