"""Each limit past which the program does less and goes on, just below and far above, in 2 GiB of address space."""

import re
import unittest
from pathlib import Path

from support import InFreshFolder, run, small_stack


class Budgets(InFreshFolder):
    def effects(self, old, new):
        Path("old.ebnf").write_text(old)
        Path("new.ebnf").write_text(new)
        return re.findall(r'"effect": "(\w+)"', run("diff", "old.ebnf", "new.ebnf", "--json").stdout)

    def effects_of_new_helpers(self, rules, length):
        start = "s = " + " | ".join(f"'k{i}', r{i}" for i in range(rules)) + ";\n"
        return self.effects(start + "".join(f"r{i} = {{'x' | 'y'}}, 'x', {length} * ('x' | 'y');\n" for i in range(rules)),
                            start + "".join(f"r{i} = {{'y' | 'x'}}, h{i}, {length} * ('y' | 'x'); h{i} = 'x';\n"
                                            for i in range(rules)))

    def test_one_proof(self):
        self.assertEqual(set(self.effects_of_new_helpers(1, 6)), {"same"})
        self.assertEqual(self.effects_of_new_helpers(1, 40).count("unknown"), 2)

    def test_all_proofs(self):
        self.assertEqual(set(self.effects_of_new_helpers(550, 6)), {"same"})
        self.assertIn("unknown", self.effects_of_new_helpers(3000, 6))

    def test_one_example(self):
        for count, effect in ((20_000, "both"), (20_000_000, "unknown")):
            self.assertEqual(set(self.effects(f"r = {count} * 'x', 'a';", f"r = {count} * 'x', 'b';")), {effect})

    def test_all_examples(self):
        for rules, effects in ((70, {"both"}), (700, {"both", "unknown"})):
            old, new = ("e = e, e, e | e, e | '+';" + "".join(f"r{i} = 50 * e, '{end}';" for i in range(rules)) for end in "ab")
            self.assertEqual(set(self.effects(old, new)) - {"same"}, effects)

    def test_all_searches_for_examples(self):
        # Each rule before the last is searched in vain, and only a search finds the one length that the last loses.
        alike = "p = {'x' | 'y'}, 'x', 40 * ('x' | 'y'); q = {'y' | 'x'}, h, 40 * ('y' | 'x'); h = 'x';"
        for rules, effect in ((55, "narrower"), (550, "unknown")):
            old, new = (alike + "".join(f"r{i} = {body};" for i in range(rules)) for body in "pq")
            effects = self.effects(old + "last = {'a'};", new + "last = 30 * ['a'] | 32 * 'a', {'a'};")
            self.assertEqual(effects[-1], effect)

    def test_repairs(self):
        Path("words.ebnf").write_text("s = {'x'};")
        Path("trees.ebnf").write_text("s = 'b', t; t = t, t, t | t, t | '+';")
        for grammar, below, above in (("words.ebnf", "x y " * 5, "x y " * 5000), ("trees.ebnf", "a" + "+" * 300, "a" + "+" * 20_000)):
            for text, note in ((below, "to repair it"), (above, "no repair is found within the limits")):
                result = run("parse", grammar, "--no-simplify", "--input", text)
                self.assertEqual(result.returncode, 1)
                self.assertIn(note, result.stderr)

    def test_arguments_in_a_check(self):
        for last, status in ((255, 1), (1_000_000, 0)):
            Path("g.ebnf").write_text(f"s = E(0); E(n) = ?n<{last}? 'a', E(n+1) | ?n>{last - 2}? 'a', 'b';")
            result = run("check", "g.ebnf", "--ll1")
            self.assertEqual(result.returncode, status)
            self.assertEqual("'E' is checked for only the first 256 of its arguments" in result.stderr, last > 255)

    def test_automaton_states(self):
        for length, status in ((14, "rewritten"), (40, "changed    r: too large")):
            Path("old.ebnf").write_text(f"r = {{x | y}}, x, {length} * (x | y);")
            Path("new.ebnf").write_text(f"r = {{y | x}}, x, {length} * (y | x);")
            self.assertIn(status, run("diff", "old.ebnf", "new.ebnf").stdout)

    def test_a_keyword_too_hard_for_the_old_lexer_does_not_stop_a_diff(self):
        lexer = "ID : M ; fragment M : 'a' | M M M | M M ;"
        Path("old.g4").write_text(f"grammar G; q : ID 'b' ; {lexer}")
        Path("new.g4").write_text(f"grammar G; q : ID ('b' | '{'a' * 5000}') ; {lexer}")
        result = run("diff", "old.g4", "new.g4")
        self.assertEqual(result.returncode, 1)
        self.assertIn("warning: new keywords are not tried as names", result.stderr)

    def test_markdown_in_a_manual(self):
        for depth in (22, 20_000):
            Path("g.md").write_text("> " * depth + "words\n\n```ebnf\na = 'x';\n```\n")
            self.succeeds("manual", "g.md", "--out", "m.html", preexec_fn=small_stack)
            self.assertIn("words", Path("m.html").read_text())
            self.assertEqual(Path("m.html").read_text().count("<blockquote>"), min(depth, 24))

    def test_errors_of_a_file(self):
        mistakes = {"g.ebnf": ("a = b, 'c';\n", "r{} = b, 'c'];\n", ""), "g.lark": ('start: "a"\n', "%extend r{}: start\n", ""),
                    "g.json": ('{"name": "g", "rules": {', '"r{}": {{"type": "ODD"}},\n', '"z": {"type": "BLANK"}}}')}
        for name, (before, mistake, after) in mistakes.items():
            for count in (999, 20_000):
                with self.subTest(name=name, count=count):
                    Path(name).write_text(before + "".join(mistake.format(i) for i in range(count)) + after)
                    errors = self.fails("error", "list", "--verbose", "--assume", "terminals=quoted", name).stderr
                    self.assertEqual(len(re.findall(r"^g\.\w+:\d+:\d+: (?!note: read as)", errors, re.MULTILINE)), min(count, 1000))
                    self.assertEqual("too many errors" in errors, count > 1000)

    def test_syntax_errors_of_a_generator(self):
        for count in (19, 20_000):
            Path("g.g4").write_text("grammar G;\n" + "".join(f"r{i} : 'x' ) ;\n" for i in range(count)))
            errors = self.fails("error", "list", "--verbose", "g.g4").stderr
            self.assertEqual(len(re.findall(r"^g\.g4:\d+:\d+: error: expected", errors, re.MULTILINE)), min(count, 20))


if __name__ == "__main__":
    unittest.main()
