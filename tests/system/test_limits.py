"""Each limit past which the program refuses, just below and far above, in 2 GiB of address space."""

import json
import struct
import unittest
from pathlib import Path

from support import InFreshFolder, many_rules, run, small_stack


def nested(depth):
    return "".join(f"{{a{i} | b, " for i in range(depth)) + "c" + ", d}" * depth


def in_tree_sitter(depth):
    way = '{"type": "CHOICE", "members": [{"type": "STRING", "value": "a"}, {"type": "REPEAT", "content": '
    return '{"name": "g", "rules": {"r": ' + way * (depth // 2) + '{"type": "STRING", "value": "c"}' + "}]}" * (depth // 2) + "}}"


NESTED = {
    "g.ebnf": lambda depth: f"r = {nested(depth)};",
    "g.abnf": lambda depth: "r = " + '*("a" / "b" ' * depth + '"c"' + ' "d")' * depth + "\n",
    "g.g4": lambda depth: "grammar G; r : " + "('a' | 'b' " * depth + "'c'" + " 'd')*" * depth + ";",
    "g.lark": lambda depth: "start: " + '("a" | "b" ' * depth + '"c"' + ' "d")*' * depth + "\n",
    "g.peg": lambda depth: "r <- " + "('a' / 'b' " * depth + "'c'" + " 'd')*" * depth + "\n",
    "g.peggy": lambda depth: "r = " + "('a' / 'b' " * depth + "'c'" + " 'd')*" * depth + "\n",
    "g.pest": lambda depth: "r = { " + '("a" | "b" ~ ' * depth + '"c"' + ' ~ "d")*' * depth + " }",
    "g.gram": lambda depth: "r: " + "('a' | 'b' " * depth + "'c'" + " 'd')*" * depth + "\n",
    "grammar.json": in_tree_sitter,
}


class AtLimits(InFreshFolder):
    def either_side(self, name, text_for, below, above, message, command=("list",)):
        Path(name).write_text(text_for(below))
        self.succeeds(*command, name, preexec_fn=small_stack)
        Path(name).write_text(text_for(above))
        self.assertRegex(self.fails(message, *command, name, preexec_fn=small_stack).stderr, r":\d+:\d+: error")

    def refused(self, text, message, *arguments):
        Path("g.ebnf").write_text(text)
        self.assertRegex(self.fails(message, "g.ebnf", *arguments).stderr, r"g\.ebnf:\d+:\d+: error")
        self.assertEqual(list(Path().glob("figs/*")), [])


class SmallStack(InFreshFolder):
    def test_each_command_at_the_deepest_nesting(self):
        for name, text_for in NESTED.items():
            Path(name).write_text(text_for(198))
            Path("new-" + name).write_text(text_for(198).replace("'c'", "'e'").replace('"c"', '"e"').replace("c,", "e,"))
            for command in ([], ["--condense", "--style", "richards"], ["-f", "txt"], ["check"], ["convert", "--to", "w3c"],
                            ["parse", "--input", "a"], ["manual", "--out", "m.html"], ["diff", "new-" + name]):
                with self.subTest(name=name, command=command):
                    result = run(*command, name, preexec_fn=small_stack)
                    self.assertIn(result.returncode, (0, 1), result.stderr[:500])
            Path(name).write_text(text_for(20_000))
            self.fails("limit of 200 levels", name, preexec_fn=small_stack)


class Readers(AtLimits):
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

    def test_metarules(self):
        notions = "".join(f"{letter} == a | b | c | d;\n" for letter in "ABCDEFGHIJKLMNOP")
        self.refused(notions + "r = " + ", ".join("ABCDEFGHIJKLMNOP") + ";", "limit of 100,000 rules")

    def test_imported_files(self):
        for i in range(5000):
            Path(f"G{i}.g4").write_text(f"grammar G{i}; r{i} : 'x' ;")
        self.either_side("g.g4", lambda count: f"grammar g; import {', '.join(f'G{i}' for i in range(count))}; s : r0 ;",
                         1000, 5000, "limit of 1,000 files")

    def test_chains_of_imports(self):
        for i in range(900):
            Path(f"G{i}.g4").write_text(f"grammar G{i}; {f'import G{i - 1};' if i else ''} r{i} : 'x' ;")
            Path(f"m{i}.lark").write_text(f"%import .m{i - 1}.r\n" if i else 'r: "x"\n')
        self.either_side("g.g4", lambda depth: f"grammar g; import G{depth - 1}; s : r0 ;", 200, 900, "limit of 200 levels")
        self.either_side("g.lark", lambda depth: f"start: r\n%import .m{depth - 1}.r\n", 200, 900, "limit of 200 levels")

    def test_templates(self):
        def uses(count, text="x"):
            return "t{p}: p" + f' "{text}"' * 998 + "\n" + "".join(f'r{i}: t{{"y"}}\n' for i in range(count))

        self.either_side("g.lark", uses, 990, 50_000, "limit of a million items")
        self.either_side("g.lark", lambda count: uses(count, "x" * 12_800), 8, 5000, "limit of a million items")

    def test_lists_of_lists(self):
        rule = "','.(" * 10 + "x" + ")+" * 10
        self.either_side("g.gram", lambda count: "".join(f"r{i}: {rule}\n" for i in range(count)), 150, 50_000,
                         "limit of a million items")

    def test_open_tags(self):
        self.either_side("g.html", lambda count: "<pre>a = b;\nb = 'x';" + "<br>" * 6000 + "<span></>" * count + "</pre>",
                         4999, 300_000, "limit of 5,000")

    def test_entities(self):
        def document(declarations, last):
            return f"<!DOCTYPE r [<!ENTITY e0 \"a = 'x';\">{''.join(declarations)}]><r><artwork type='ebnf'>&e{last};</artwork></r>"

        self.either_side("g.xml", lambda count: document((f"<!ENTITY e{i + 1} '&e{i};'>" for i in range(count)), count),
                         499, 100_000, "limit of 500")
        Path("g.xml").write_text(document((f"<!ENTITY e{i + 1} '{f'&e{i};' * 10}'>" for i in range(12)), 12))
        self.fails("limit", "g.xml")

    def test_keys_of_a_config_file(self):
        Path("g.ebnf").write_text("a = 'x';")
        for depth, message in ((200, "there is no such command"), (500_000, "limit of 200 levels")):
            Path("c.toml").write_text("a." * depth + "a = 1")
            self.fails(message, "g.ebnf", "--config", "c.toml", preexec_fn=small_stack)

    def test_lines_of_a_config_file_that_are_not_toml(self):
        Path("g.ebnf").write_text("a = 'x';")
        self.either_side("c.toml", lambda count: "; remark\n" * count, 200, 100_000, "this is not TOML", ("g.ebnf", "--config"))

    def test_a_page_and_a_request(self):
        Path("g.ebnf").write_text("a = 'x';")
        self.either_side("p.md", lambda size: "<!-- ebnf2svg: a -->\n\n" + ("word " * 200 + "end\n") * (size // 1004),
                         16_700_000, 60_000_000, "limit of 16 MiB", ("embed", "--grammar", "g.ebnf"))
        request = json.dumps({"format": "svg", "places": [{"kind": "rules", "page": "p.md", "line": 1, "text": "a"}]})
        self.succeeds("place", "g.ebnf", "--out", "figs", input=" " * 16_700_000 + request)
        self.fails("limit of 16 MiB", "place", "g.ebnf", "--out", "figs", input=" " * 60_000_000 + request)


class Analyses(AtLimits):
    def test_exceptions_in_exceptions(self):
        def chain(depth):
            return "".join(f"r{i} = ('x', 'x') - r{i + 1};\n" for i in range(depth)) + f"r{depth} = 'x', 'y';"

        for command in ("parse", "trace"):
            self.either_side("g.ebnf", chain, 31, 5000, "limit of 32 levels", (command, "--input", "x x"))

    def test_arguments_in_a_conversion(self):
        self.either_side("g.ebnf", lambda count: "s = " + " | ".join(f"E({i})" for i in range(count)) + "; E(n) = ?n<3? 'x' | 'y';",
                         1000, 15_000, "more than 1,000 arguments", ("convert", "--to", "w3c"))

    def test_states_of_a_grammar(self):
        self.either_side("g.ebnf", lambda count: "s = 'y'" + "".join(f" | r{i}" for i in range(count)) + ";\n" +
                         "".join(f"r{i} = 90000 * 'x';\n" for i in range(count)),
                         8, 2000, "limit of 3 million states", ("parse", "--input", "y"))

    def test_open_rules(self):
        Path("g.ebnf").write_text("s = '[', {s}, ']';")
        self.succeeds("parse", "g.ebnf", input="[" * 8_000_000 + "]" * 8_000_000)
        self.fails("limit of 10 million rules", "parse", "g.ebnf", input="[" * 16_000_000)

    def test_a_trace(self):
        def dead_ends(count):
            return "s = " + "".join(f"r{i} | " for i in range(count)) + "'y';\n" + "".join(
                f"r{i} = 20000 * ['x'], 'z';\n" for i in range(count))

        trace = ("trace", "--no-simplify", "--input", "y")
        self.either_side("g.ebnf", lambda count: f"s = 'y' | {count} * 'x';", 90_000, 90_000_000, "limit of 100,000 states", trace)
        self.either_side("g.ebnf", lambda count: f"s = E(0); E(n) = ?n<{count}? E(n+1) | 'y';", 3900, 1_000_000,
                         "limit of 4,000 calls", trace)
        self.either_side("g.ebnf", dead_ends, 35, 2000, "limit of 3 million states", trace)
        self.either_side("g.ebnf", lambda count: "s = " + "".join(f"E({i}) | " for i in range(count)) +
                         "'y'; E(n) = " + "['x'], ['w'], " * 9000 + "?n<3? 'z';", 20, 2000, "limit of 2,000,000 steps", trace)

    def test_ambiguity(self):
        Path("g.ebnf").write_text("s = s, s, s | s, s | 'x';")
        self.succeeds("parse", "g.ebnf", "--no-simplify", "--input", "x" * 300)
        self.fails("limit of 30 million steps", "parse", "g.ebnf", "--no-simplify", "--input", "x" * 20_000)

    def test_nesting_of_a_text(self):
        Path("g.ebnf").write_text("s = '[', {s}, ']';")
        Path("g.peg").write_text("s <- '[' s* ']'\n")
        self.succeeds("parse", "g.ebnf", input="[" * 300_000 + "]" * 300_000)
        self.succeeds("parse", "g.peg", input="[" * 1200 + "]" * 1200, preexec_fn=small_stack)
        self.fails("limit of 5,000 levels", "parse", "g.peg", input="[" * 300_000)

    def test_lists_in_lists_are_described_briefly(self):
        Path("g.ebnf").write_text("".join(f"r{i} = r{i + 1}, {{'x', r{i + 1}}};\n" for i in range(12)) + "r12 = 'x';")
        result = run("check", "g.ebnf", "--ll1", "--inline", "*")
        self.assertEqual(result.returncode, 1)
        self.assertLess(max(map(len, (result.stdout + result.stderr).splitlines())), 300)


class Figures(AtLimits):
    def test_width_in_tex(self):
        self.either_side("g.ebnf", lambda count: "r = " + ", ".join(["a"] * count) + ";", 560, 5000, "limit of 21,000 px",
                         ("manual", "--width", "1000000", "--out", "tex/m.tex"))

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

    def test_branches(self):
        Path("g.ebnf").write_text("r = " + " | " * 59_000 + "'x';")
        self.succeeds("g.ebnf", "--out", "below")
        self.refused("r = " + " | " * 390_000 + "'x';", "limit of 60,000 branches")

    def test_png(self):
        Path("g.ebnf").write_text("r = " + " | ".join(f"k{i}, x{i}" for i in range(17)) + ";")
        self.succeeds("g.ebnf", "-f", "png", "--dpi", "5400", "--out", "below")
        self.refused("r = " + " | ".join(f"k{i}, x{i}" for i in range(5000)) + ";", "limit of 32,767 px", "-f", "png")

    def test_png_area(self):
        text = "r = " + " | ".join(f"k{i}, x{i}, y{i}, z{i}, w{i}" for i in range(10)) + ";"
        self.succeeds("-", "-f", "png", "--dpi", "5400", "--out", "below", input=text)
        width, height = struct.unpack(">II", Path("below/r.png").read_bytes()[16:24])
        self.assertGreater(width * height, 230_000_000)
        self.refused(text, "256 megapixels", "-f", "png", "--dpi", "9000")

    def test_pdf(self):
        text = "r = " + " | ".join(f"'a{i}', 'b{i}'" for i in range(9000)) + ";"
        self.fails("limit of 8,000,000 px", "-", "-f", "pdf", "--font-size", "585", "--width", "29250", input=text)
        self.succeeds("-", "-f", "pdf", "--font-size", "400", "--width", "20000", input=text)


if __name__ == "__main__":
    unittest.main()
