//! Packages, projects and classes: which files are tests, and which are solutions.

use std::{fs, path::Path};

use boxes_judge::{find_solutions, folder::find_tests};
use tempfile::TempDir;

const MANIFEST: &str = r#"<?xml version="1.0" encoding="utf-8" standalone="no"?>
<problem short-name="boxes">
  <judging>
    <testset name="tests">
      <test-count>3</test-count>
      <input-path-pattern>tests/%02d</input-path-pattern>
      <answer-path-pattern>tests/%02d.a</answer-path-pattern>
    </testset>
    <testset name="pretests">
      <input-path-pattern>pre/t%d.txt</input-path-pattern>
      <answer-path-pattern>jury/%03d</answer-path-pattern>
      <tests><test method="manual"/></tests>
    </testset>
  </judging>
  <assets>
    <checker>
      <source path="files/check.cpp"/>
      <testset><test-count>1</test-count><input-path-pattern>files/c/%02d</input-path-pattern></testset>
    </checker>
    <solutions>
      <solution tag="main"><source path="solutions/ok.cpp"/><binary path="solutions/ok.exe"/></solution>
      <solution tag="rejected"><source path="../outside.cpp"/></solution>
    </solutions>
  </assets>
</problem>"#;

/// A folder of empty files. A name that ends in a slash is an empty folder.
fn folder(names: &str) -> TempDir {
    let root = TempDir::new().unwrap();
    for name in names.split_whitespace() {
        let path = root.path().join(name);
        fs::create_dir_all(if name.ends_with('/') { &path } else { path.parent().unwrap() })
            .unwrap();
        if !name.ends_with('/') {
            fs::write(path, if name.ends_with("problem.xml") { MANIFEST } else { "" }).unwrap();
        }
    }
    root
}

fn below(root: &Path, path: &Path) -> String {
    path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/")
}

fn tests(root: &Path) -> (String, Vec<String>) {
    let listing = find_tests(root).unwrap();
    let pairs = listing.tests.iter().map(|test| {
        let answer = test.answer.as_ref().map(|answer| below(root, answer));
        format!("{}={}", below(root, &test.input), answer.unwrap_or_default())
    });
    (pairs.collect::<Vec<_>>().join(" "), listing.warnings)
}

fn solutions(root: &Path) -> String {
    let names = find_solutions(root).unwrap().0.into_iter().map(|path| below(root, &path));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn polygon_gives_what_it_lists_and_counts_what_is_missing() {
    let root = folder(
        "outside.cpp p/problem.xml p/tests/01 p/tests/01.a p/tests/03 p/tests/04 p/tests/1 p/pre/t1.txt
         p/jury/001 p/stresses/001 p/files/c/01 p/files/check.cpp p/check.cpp p/scripts/ p/doall.sh
         p/solutions/ok.cpp p/solutions/ok.cpp.desc p/solutions/ok.exe p/solutions/old.cpp",
    );
    let package = root.path().join("p");
    let (found, warnings) = tests(&package);
    assert_eq!(found, "pre/t1.txt=jury/001 tests/01=tests/01.a tests/03=");
    assert!(matches!(&warnings[..], [only] if only.contains("lists 4 tests, but 1 is missing")));
    assert_eq!(solutions(&package), "solutions/ok.cpp");
    fs::rename(package.join("solutions/ok.cpp"), package.join("ok.cpp")).unwrap();
    assert_eq!(solutions(root.path()), "outside.cpp p/solutions/ok.cpp");
    fs::rename(package.join("ok.cpp"), package.join("solutions/ok.cpp")).unwrap();
    assert_eq!(solutions(&package.join("solutions")), "ok.cpp old.cpp");
    assert_eq!(tests(root.path()).0.matches('=').count(), 3);
}

#[test]
fn a_package_with_none_of_its_tests_says_why() {
    let error = find_tests(folder("problem.xml stresses/001").path()).unwrap_err();
    assert!(error.help().iter().any(|help| help.contains("4 tests, but 4 are missing")));
}

#[test]
fn kattis_gives_its_samples_its_secrets_and_its_submissions() {
    let root = folder(
        "problem.yaml data/sample/1.in data/sample/1.ans data/sample/1.in.statement
         data/sample/1.ans.statement data/sample/1.in.download data/sample/1.ans.download
         data/secret/g/2.in data/secret/g/2.ans data/secret/g/007 data/invalid_input/3.in
         attachments/4.in generators/gen.py input_validators/v.cpp statement/
         submissions/accepted/a.cpp submissions/run_time_error/ submissions/submissions.yaml",
    );
    let both = "sample/1.in=sample/1.ans secret/g/2.in=secret/g/2.ans";
    let (found, warnings) = tests(root.path());
    assert_eq!((found.replace("data/", ""), warnings), (both.to_owned(), vec![]));
    assert_eq!(solutions(root.path()), "submissions/accepted/a.cpp");
    assert_eq!(solutions(&root.path().join("submissions")), "accepted/a.cpp");
    fs::remove_file(root.path().join("data/secret/g/007")).unwrap();
    assert_eq!(tests(&root.path().join("data")).0, both);
}

#[test]
fn a_manifest_of_another_kind_leaves_the_tests_to_their_names() {
    let root = folder("problem.yaml testdata/1.in testdata/1.out");
    assert_eq!(tests(root.path()), ("testdata/1.in=testdata/1.out".to_owned(), vec![]));
    for (manifest, why) in [
        ("<problem>\n<a></b>", "at 2:4"),
        ("<problem/>", "it lists no test"),
        ("<p><judging>\n<testset/></judging></p>", "on line 2 has no input-path-pattern"),
    ] {
        fs::write(root.path().join("problem.xml"), manifest).unwrap();
        let (found, warnings) = tests(root.path());
        assert_eq!(found, "testdata/1.in=testdata/1.out");
        assert!(warnings[0].contains(why), "{warnings:?}");
    }
}

#[test]
fn a_project_is_one_solution() {
    for (files, solution) in [
        ("main.cpp p.cbp p.depend p.layout bin/Debug/p.exe obj/Debug/main.o", "main.cpp"),
        ("p.sln p/main.cpp p/p.vcxproj p/x64/Debug/main.obj x64/Debug/p.pdb Debug/", "p/main.cpp"),
        (
            "main.cpp bin/Debug/p obj/Debug/main.o Release/ main.exe main main.o main.d a.out",
            "main.cpp",
        ),
        ("src/main.cpp Debug/main.d Debug/src/main.d Debug/makefile", "src/main.cpp"),
        ("Boxes.java Boxes.class Boxes$1.class input.txt 1.in README.md run.sh", "Boxes.java"),
    ] {
        assert_eq!(solutions(folder(files).path()), solution);
    }
}

#[test]
fn every_hand_in_of_a_class_gets_a_row() {
    let rows = "ana.cpp Bin bob.docx boxes.cpp boxes.txt cem.zip dan.d dev.exe eva fay_1_scan.pdf";
    let files = rows.replace("Bin", "Bin/a.docx").replace("eva", "eva/a.exe");
    let root = folder(&format!("{files} ana.exe boxes.h gus.cbp grades.csv notes.txt obj/ana.o"));
    assert_eq!(solutions(root.path()), rows);
}

#[test]
fn a_source_file_gets_a_row_whatever_lies_beside_it_or_imports_it() {
    let root = folder(
        "ana/pyvenv.cfg ana/main.py ana/lib/site-packages/pip.py bob/CMakeCache.txt bob/main.cpp
         bob/CMakeFiles/id.cpp cem/ dev/ eva/",
    );
    for (name, code) in [
        ("cem/main.py", "# like delivery (n, k)\nprint(1)"),
        ("cem/old.py", "print(1)"),
        ("cem/with_grader.py", "# like delivery (n, k)\nprint(1)"),
        ("dev/main.py", "def delivery(): pass"),
        ("dev/test_main.py", "import main"),
        ("dev/grader.py", "from main import *\nprint(delivery())"),
        ("eva/grader.c", "long long delivery() { return 1; } int main() { delivery(); }"),
    ] {
        fs::write(root.path().join(name), code).unwrap();
    }
    let rows = "ana/main.py bob/main.cpp cem/main.py cem/old.py cem/with_grader.py dev/main.py \
                dev/test_main.py eva/grader.c";
    assert_eq!(solutions(root.path()), rows);
}

#[test]
fn a_folder_of_a_kattis_package_is_one_solution_and_no_validator_is_one() {
    let root = folder(
        "problem.yaml input_validators/v.py submissions/accepted/a.py3 submissions/accepted/b/b.cpp
         submissions/accepted/b/b.h submissions/accepted/c/helper.py submissions/accepted/c/main.py
         submissions/accepted/d/x.cpp submissions/accepted/d/y.cpp",
    );
    let rows = "a.py3 b/b.cpp c/main.py d";
    assert_eq!(solutions(root.path()).replace("submissions/accepted/", ""), rows);
    assert_eq!(solutions(&root.path().join("submissions/accepted")), rows);
    assert!(find_solutions(folder("problem.yaml input_validators/v.py").path()).is_err());
}

#[test]
fn a_polygon_package_with_no_tests_still_lists_its_solutions() {
    let root = folder("files/validator.cpp solutions/ok.cpp");
    let manifest = r#"<problem><assets><solution><source path="solutions/ok.cpp"/></solution></assets></problem>"#;
    fs::write(root.path().join("problem.xml"), manifest).unwrap();
    assert_eq!(solutions(root.path()), "solutions/ok.cpp");
}
