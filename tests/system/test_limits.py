"""Each limit, just below and far above, in 2 GiB of address space."""

import unittest
from pathlib import Path

from support import InFreshFolder, many_rules, run


def nested(depth):
    return "".join(f"{{a{i} | b, " for i in range(depth)) + "c" + ", d}" * depth


class Limits(InFreshFolder):
    def refused(self, text, message, *arguments):
        Path("g.ebnf").write_text(text)
        self.assertRegex(self.fails(message, "g.ebnf", *arguments).stderr, r"g\.ebnf:\d+:\d+: error")
        self.assertEqual(list(Path().glob("figs/*")), [])

    def test_input_size(self):
        body = "a = " + ", ".join(["name"] * 40) + ";\n"
        rules = "".join(f"r{i}{body}" for i in range(66_000))
        Path("g.ebnf").write_text(rules + " " * ((16 << 20) - len(rules)))
        self.succeeds("g.ebnf", "--rule", "r0a", "--out", "first")
        self.refused(rules * 4, "limit of 16 MiB")
        self.fails("limit of 16 MiB", "/dev/zero")

    def test_rules(self):
        Path("g.ebnf").write_text(many_rules(100_000))
        self.assertEqual(self.succeeds("list", "g.ebnf").stdout.count("\n"), 100_000)
        self.succeeds("check", "g.ebnf", "--ll1", "--allow", "undefined")
        self.refused(many_rules(600_000), "limit of 100,000 rules")

    def test_nesting_on_worker_threads(self):
        Path("g.ebnf").write_text("".join(f"r{i} = {nested(200)};\n" for i in range(4)))
        for style in ("wirth", "richards"):
            self.succeeds("g.ebnf", "-j", "2", "--style", style, "--out", style)
        Path("h.ebnf").write_text(Path("g.ebnf").read_text().replace("c", "e"))
        self.assertEqual(run("diff", "g.ebnf", "h.ebnf", "--out", "review").returncode, 1)
        self.assertEqual(run("check", "g.ebnf", "--ll1").returncode, 1)
        self.refused("r = " + "(" * 100_000 + "a" + ")" * 100_000 + ";", "limit of 200 levels")

    def test_nesting_by_inlining(self):
        self.refused("".join(f"r{i} = ['x', r{i + 1}];\n" for i in range(5000)), "limit of 200 levels", "--inline", "*")

    def test_boxes(self):
        for separator in (", ", " | "):
            Path("g.ebnf").write_text("r = " + separator.join(f"'k{i}'" for i in range(20_000)) + ";")
            self.succeeds("g.ebnf", "--out", "below")
            self.refused("r = " + separator.join(["a"] * 2_000_000) + ";", "limit of 20,000 boxes")
        self.refused("".join(f"r{i} = r{i + 1}, r{i + 1};\n" for i in range(2000)), "limit of 20,000 boxes", "--inline", "*")

    def test_metarules(self):
        notions = "".join(f"{letter} == a | b | c | d;\n" for letter in "ABCDEFGHIJKLMNOP")
        self.refused(notions + "r = " + ", ".join("ABCDEFGHIJKLMNOP") + ";", "limit of 100,000 rules")

    def test_png(self):
        Path("g.ebnf").write_text("r = " + " | ".join(f"k{i}, x{i}" for i in range(17)) + ";")
        self.succeeds("g.ebnf", "-f", "png", "--dpi", "5400", "--out", "below")
        self.refused("r = " + " | ".join(f"k{i}, x{i}" for i in range(5000)) + ";", "limit of 32,767 px", "-f", "png")

    def test_automaton_states(self):
        for length, status in ((14, "rewritten"), (40, "changed    r: too large")):
            Path("old.ebnf").write_text(f"r = {{x | y}}, x, {length} * (x | y);")
            Path("new.ebnf").write_text(f"r = {{y | x}}, x, {length} * (y | x);")
            self.assertIn(status, run("diff", "old.ebnf", "new.ebnf").stdout)

    def test_ambiguity(self):
        Path("g.ebnf").write_text("s = s, s, s | s, s | 'x';")
        self.succeeds("parse", "g.ebnf", "--no-simplify", "--input", "x" * 300)
        self.fails("limit of 30 million steps", "parse", "g.ebnf", "--no-simplify", "--input", "x" * 20_000)

    def test_nesting_of_a_text(self):
        Path("g.ebnf").write_text("s = '[', {s}, ']';")
        Path("g.peg").write_text("s <- '[' s* ']'\n")
        self.succeeds("parse", "g.ebnf", input="[" * 300_000 + "]" * 300_000)
        self.succeeds("parse", "g.peg", input="[" * 1200 + "]" * 1200)
        self.fails("limit of 5,000 levels", "parse", "g.peg", input="[" * 300_000)

    def test_pdf(self):
        text = "r = " + " | ".join(f"'a{i}', 'b{i}'" for i in range(9000)) + ";"
        self.fails("limit of 8,000,000 px", "-", "-f", "pdf", "--font-size", "585", "--width", "29250", input=text)
        self.succeeds("-", "-f", "pdf", "--font-size", "400", "--width", "20000", input=text)


if __name__ == "__main__":
    unittest.main()
