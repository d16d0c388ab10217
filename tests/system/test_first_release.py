"""What the first release, commit 4c393f8, offered still works. That release passes this script too."""

import json
import re
import shutil
import unittest
from pathlib import Path

from support import PROJECT, InFreshFolder, git, run, wait_until

GRAMMAR = """(*@tokens name *) (*@conditions eof *) (*@synonyms "DO" "THEN" *) (*@inline tail *) (*@start prog *)
prog = statement, {";", statement}, eof;
statement = "IF", sum, "DO", statement | name, ":=", sum, tail;
tail = ["!"];
sum = product, {"+", product};
product = atom, {"*", atom};
atom = name | 3 * digit | ? a string ? | word - "IF";
digit = "0" … "9";
word = "A" | "B" | "IF";
"""
NOTATIONS = {"iso": "a = 'x', {b};", "wirth": 'a = "x" {b} .', "williams": 'a ::= "x" b+', "w3c": "a ::= 'x' b*",
             "bnf": '<a> ::= "x" <b>', "abnf": 'a = "x" *b\n', "auto": "a = 'x', {b};"}

# Each option with its values. True and False are for a flag and its negation.
READING = {"notation": ["iso"], "strict": [False], "simplify": [True, False], "compact": [True], "inline": ["digit"],
           "style": ["wirth", "richards"], "quiet": [True], "verbose": [True], "jobs": [2]}
LOOKS = {"width": ["400", "400px", "300pt", "100mm", "12cm", "5in"], "height": ["20cm"], "font-size": ["9pt"],
         "title": [True, False], "theme": ["print", "color", "dark", "auto"], "transparent": [True], "css": ["sheet.css"],
         "font": ["DejaVu Sans", "tokens=DejaVu Sans", "names=DejaVu Serif"], "text": ["live", "embed", "outline"],
         "dpi": [96], "format": ["svg", "pdf", "png", "svg,pdf"]}
CHOOSING = {"rule": ["s*", "sum,atom"], "exclude": ["word"]}
BUILDING = {"keep-going": [True], "prune": [True]}
COMMANDS = {
    "draw": (["g.ebnf"], {**READING, **LOOKS, **CHOOSING, **BUILDING, "link": ["{rule}.svg#{name}"], "out": ["o"], "json": [True]}),
    "manual": (["manual", "g.ebnf", "-o", "m.html"], {**READING, **LOOKS, **CHOOSING, **BUILDING, "paper": ["a4", "letter"]}),
    "diff": (["diff", "g.ebnf", "g.ebnf"], {**READING, **LOOKS, **CHOOSING, "out": ["o"], "json": [True]}),
    "check": (["check", "ok.ebnf"], {**READING, "ll1": [True, False], "allow": ["undefined"], "keep-going": [True], "json": [True]}),
    "trace": (["trace", "g.ebnf", "--input", "name := name"],
              {**READING, **LOOKS, "rule": ["statement"], "false": ["nonl"], "link": ["{rule}"], "out": ["o"], "json": [True]}),
    "list": (["list", "g.ebnf"], {**READING, **CHOOSING, "keep-going": [True], "json": [True]}),
}


def as_flag(key, value):
    if isinstance(value, bool):
        return [f"--{key}"] if value else [f"--{key}=false" if key == "strict" else f"--no-{key}"]
    return [f"--{key}", str(value)]


def classes_in(folder):
    return {name for path in Path(folder).glob("*.svg") for names in re.findall(r'class="([^"]*)"', path.read_text())
            for name in names.split()}


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


class FirstRelease(InFreshFolder):
    def setUp(self):
        super().setUp()
        Path("g.ebnf").write_text(GRAMMAR)
        Path("new.ebnf").write_text(GRAMMAR.replace('"B"', '"C"').replace("product", "term"))
        Path("ok.ebnf").write_text("a = 'x', digit; digit = '0' | '1';")
        Path("sheet.css").write_text(".track { stroke: #555; }")

    def json_of(self, status, *arguments):
        result = run(*arguments, "--json")
        self.assertEqual(result.returncode, status, result.stderr)
        return json.loads(result.stdout)

    def has_keys(self, entries, keys):
        self.assertTrue(entries)
        for entry in entries:
            self.assertLessEqual(set(keys.split()), set(entry))

    def outcome(self, *arguments):
        for folder in ("figs", "o"):
            shutil.rmtree(folder, ignore_errors=True)
        Path("m.html").unlink(missing_ok=True)
        result = self.succeeds(*arguments)
        return result.stdout, result.stderr, {path: path.read_bytes() for path in (*Path().glob("*/*"), *Path().glob("m.html"))}

    def test_each_option_as_a_flag_and_as_a_key(self):
        for command, (arguments, options) in COMMANDS.items():
            self.assertIn("--config", self.succeeds(*arguments[:1], "--help").stdout)
            for key, values in options.items():
                for value in values if command == "draw" or key not in LOOKS else values[:1]:
                    with self.subTest(command=command, key=key, value=value):
                        Path("c.toml").write_text(f"[{command}]\n{key} = {json.dumps(value)}\n")
                        self.assertEqual(self.outcome(*arguments, *as_flag(key, value)),
                                         self.outcome(*arguments, "--config", "c.toml"))

    def test_the_looks_of_a_figure_follow_each_option(self):
        plain = self.outcome("g.ebnf", "-f", "svg,png")
        for key, value in {**{key: values[-1] for key, values in LOOKS.items()}, "width": "300", "height": None}.items():
            if value is not None:
                self.assertNotEqual(self.outcome("g.ebnf", "-f", "svg,png", *as_flag(key, value)), plain, key)

    def test_short_options_standard_streams_and_the_version(self):
        result = self.succeeds("-", "-r", "word", "-f", "svg", "-j", "1", "-q", "-o", "-", input=GRAMMAR)
        self.assertRegex(result.stdout, r'(?s)^<svg [^>]*data-rule="word".*role="img".*<title>word</title>.*<desc>')
        self.assertIn("note:", self.succeeds("list", "g.ebnf", "-v").stderr)
        self.assertRegex(self.succeeds("--version").stdout, r"^ebnf2svg \d")
        self.assertRegex(self.fails("error", "-", input="a = (;").stderr, r"<stdin>:1:\d+: error: ")

    def test_notations(self):
        for notation, text in NOTATIONS.items():
            self.assertEqual(self.succeeds("list", "-", "--notation", notation, "--strict", input=text).stdout, "a\ta\n")

    def test_general_keys_and_the_names_of_files(self):
        Path("c.toml").write_text('grammar = ["g.ebnf"]\nrule = ["sum"]\n[draw]\nformat = ["svg", "pdf", "png"]\n')
        self.succeeds("--config", "c.toml")
        self.assertEqual(names_in("figs"), ["sum.pdf", "sum.png", "sum.svg"])
        self.assertEqual(self.succeeds("list", "-", input="<a b> ::= <a/b>\n<a/b> ::= <nul>\n<nul> ::= x").stdout,
                         "a b\ta-b\na/b\ta_b\nnul\tnul-4143f9\n")
        for extension in ("html", "pdf", "md", "tex"):
            self.succeeds("manual", "ok.ebnf", "--out", f"m/{extension}.{extension}")
        self.assertEqual(names_in("m"), ["html.html", "md-figures", "md.md", "pdf.pdf", "tex-figures", "tex.tex"])
        self.assertEqual(names_in("m/md-figures") + names_in("m/tex-figures"), ["a.svg", "digit.svg", "a.pdf", "digit.pdf"])
        run("diff", "g.ebnf", "new.ebnf", "--out", "review")
        self.assertLessEqual({"index.html", "summary.md", "word.svg"}, set(names_in("review")))

    def test_json_and_exit_statuses(self):
        self.has_keys(self.json_of(0, "list", "g.ebnf")["rules"], "name stem")
        Path("loose.ebnf").write_text("a = b;")
        self.has_keys(self.json_of(1, "check", "loose.ebnf")["findings"], "id rule file line column message")
        rules = {rule["name"]: rule for rule in self.json_of(1, "diff", "g.ebnf", "new.ebnf")["rules"]}
        self.has_keys(rules.values(), "name status old_name gained lost")
        self.assertEqual([rules["word"][key] for key in ("status", "gained", "lost")], ["changed", ["C"], ["B"]])
        self.assertEqual((rules["term"]["status"], rules["term"]["old_name"]), ("renamed", "product"))
        self.has_keys([self.json_of(0, "trace", "g.ebnf", "--input", "IF name THEN name := name")], "accepted grouping")
        Path("sentence.txt").write_text("name name")
        self.has_keys([self.json_of(1, "trace", "g.ebnf", "sentence.txt")], "accepted position token entered expected")

    def test_the_states_of_files(self):
        def states(status, *more):
            files = self.json_of(status, "ok.ebnf", *more)["files"]
            self.has_keys(files, "rule path status")
            return {file["path"]: file["status"] for file in files}

        self.assertEqual(states(0), {"figs/a.svg": "written", "figs/digit.svg": "written"})
        self.assertEqual(set(states(0, "--verify").values()), {"unchanged"})
        Path("ok.ebnf").write_text("a = 'x', b; b = '0';")
        self.assertEqual(states(1, "--verify", "--prune"),
                         {"figs/a.svg": "stale", "figs/b.svg": "missing", "figs/digit.svg": "orphaned"})
        self.assertEqual(states(0, "--prune")["figs/digit.svg"], "pruned")

    def test_svg_classes(self):
        Path("guarded.ebnf").write_text('E(n) = x { ?n<1? "+" E(1) } ;')
        self.succeeds("g.ebnf", "--text", "outline")
        self.succeeds("guarded.ebnf")
        self.assertLessEqual(set("ebnf2svg background track arrow test token-class character-set prose condition category guard "
                                 "title note frame glyphs".split()), classes_in("figs"))
        run("diff", "g.ebnf", "new.ebnf", "--out", "review")
        self.assertLessEqual({"added", "removed", "strike"}, classes_in("review"))
        self.succeeds("trace", "g.ebnf", "--input", "name := name", "--out", "route")
        self.assertIn("route", classes_in("route"))

    def test_prune_knows_the_figures_that_it_wrote(self):
        shutil.copytree(PROJECT / "tests/system/first-release", "figs")
        self.assertEqual(names_in("figs"), ["gone.pdf", "gone.png", "gone.svg"])
        self.succeeds("g.ebnf", "--rule", "sum", "--prune")
        self.assertEqual(len(names_in("figs")), 4)
        self.succeeds("ok.ebnf", "--prune")
        self.assertEqual(names_in("figs"), ["a.svg", "digit.svg", "sum.svg"])

    def test_rev(self):
        for command in ("init", "add g.ebnf", "commit -m first"):
            git(*command.split())
        shutil.copy("new.ebnf", "g.ebnf")
        Path("c.toml").write_text('rev = "HEAD"')
        self.assertEqual(self.json_of(1, "diff", "g.ebnf", "--rev", "HEAD"), self.json_of(1, "diff", "g.ebnf", "--config", "c.toml"))

    def test_watch(self):
        self.watch("ok.ebnf")
        for figure in ("figs/a.svg", "figs/later.svg"):
            wait_until(Path(figure).exists)
            Path("ok.ebnf").write_text("later = 'x';")


if __name__ == "__main__":
    unittest.main()
