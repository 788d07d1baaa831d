//! The cache of precompiled headers. A header of the test's own stands for `<bits/stdc++.h>`, since
//! the real one takes seconds to precompile.

use crate::{Desk, Outcome, has};

const SOLUTION: &str = "#include \"boxes.h\"
#include <bits/stdc++.h>
long long delivery(int n, int k, int l, int p[]) { return ANSWER; }";

/// A desk whose compiler, `./cxx`, notes each use of the cache in the file `log`. It has no
/// sanitisers, so there is one entry and one compile for each run.
fn desk(compiler: &str) -> Desk {
    let desk = Desk::with_example().without_sandbox();
    // Some umasks let the group write here, and the cache would then not be trusted.
    desk.shell("chmod go-w .").prints("");
    desk.write("my.cpp", SOLUTION).write("include/bits/stdc++.h", "#define ANSWER 10\n");
    let here = desk.path("").display().to_string();
    desk.script(
        "cxx",
        &format!(
            "cd '{here}'; case \"$*\" in *-fsanitize*) echo no -fsanitize; exit 1;;
               *c++-header*) echo made >> log; [ -e fail ] && exit 1
                              [ -e stop ] && kill -TERM $(cat stop) && sleep 600;;
               *all.h*' -c '*) echo used >> log;; esac
             exec {compiler} -Iinclude \"$@\""
        ),
    );
    desk
}

/// Judges `my.cpp` after a shell's `set_up`. Also returns what the compiler has noted.
fn judge(desk: &Desk, set_up: &str) -> (Outcome, String) {
    let judge = "exec boxes judge my.cpp --tests - --time-limit 120 < tests/example.in";
    let run = desk.write("log", "").shell(&format!("export CXX=./cxx; {set_up}\n{judge}"));
    (run, desk.read("log").split_whitespace().collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn assert_accepted(desk: &Desk, set_up: &str, uses: &str) -> Outcome {
    let (run, log) = judge(desk, set_up);
    run.says(0, &["accepted"]);
    assert_eq!(log, uses, "{set_up}");
    run
}

#[test]
fn an_entry_is_made_once_and_belongs_to_its_headers_and_its_flags() {
    let desk = desk("g++");
    assert!(assert_accepted(&desk, "", "made used").stderr.contains("safe to delete"));
    assert!(!assert_accepted(&desk, "", "used").stderr.contains("cache"));
    assert!(!assert_accepted(&desk, "export CXXFLAGS=-O1", "made used").stderr.contains("cache"));
    judge(&desk, "echo '#define ANSWER 11' > include/bits/stdc++.h").0.says(1, &["got: 11"]);
    desk.write("my.cpp", format!("#define X\n{}", SOLUTION.replace("ANSWER", "10")));
    assert_accepted(&desk, "", "");
}

#[test]
fn clang_uses_the_cache_too() {
    if has("Clang", "clang++ --version") {
        let desk = desk("clang++");
        assert_accepted(&desk, "", "made used");
        assert_accepted(&desk, "", "used");
        // The entry is damaged, but keeps its size and its time.
        let damage = "f=$(echo cache/boxes/*/*.gch); cp -p $f old; yes | head -c 999 1<> $f; touch -r old $f";
        assert_accepted(&desk, damage, "used");
        assert_accepted(&desk, "", "made used");
    }
}

#[test]
fn a_compile_error_has_the_same_words_with_the_cache_and_without() {
    let desk = desk("g++");
    desk.write(
        "include/bits/stdc++.h",
        "#pragma once\ntemplate <class T> int f(T x) { return x.y; }\n#define ANSWER f(1)\n",
    );
    let [(with, log), (without, _)] = ["", "unset HOME XDG_CACHE_HOME"]
        .map(|set_up| judge(&desk, &format!("export CXXFLAGS=-std=c++17; {set_up}")));
    assert!(with.stdout.contains("stdc++.h:2") && log == "made used", "{with:?}");
    assert_eq!(with.stdout, without.stdout);
}

#[test]
fn a_typing_mistake_is_told_at_once_and_its_standard_is_not_compiled_again() {
    let desk = desk("g++");
    desk.script("outer", "cd \"${0%/*}\"; echo \"$*\" | grep -v -e fsanitize | grep -q ' -c .*solution.cpp.*gnu++20' && echo 20 >> log; exec ./cxx \"$@\"");
    desk.write("my.cpp", SOLUTION.replace("ANSWER;", "ANSWER"));
    let (run, log) = judge(&desk, "export CXX=./outer");
    run.says(
        1,
        &["note: trying other standards, because C++20 gives my.cpp:3:", "does not compile"],
    );
    // The second is the trivial program, which shows that the compiler works.
    assert_eq!(log, "made 20 used 20");
}

#[test]
fn the_cache_works_in_the_sandbox_and_with_a_linkers_flag() {
    let desk = desk("g++");
    let set_up = "export BOXES_SANDBOX= CXX='g++ -Iinclude' CXXFLAGS=-lm";
    assert!(assert_accepted(&desk, set_up, "").stderr.contains("made a cache"));
    assert_accepted(&desk, set_up, "");
    desk.shell("ls cache/boxes/*/*.gch | wc -l").prints("2\n");
}

#[test]
fn an_entry_that_is_cut_short_or_that_others_can_write_is_not_used() {
    let desk = desk("g++");
    assert_accepted(&desk, "", "made used");
    assert_accepted(&desk, "truncate -s 999 cache/boxes/*/*.gch", "made used");
    assert_accepted(&desk, "chmod o+w cache/boxes/*/*.gch", "made used");
    assert_accepted(&desk, "chmod g+w cache", "");
    assert_accepted(&desk, "XDG_CACHE_HOME=$PWD/my.cpp", "");
}

#[test]
fn the_oldest_entries_go_when_the_cache_is_full_and_ctrl_c_leaves_none_half_made() {
    let desk = desk("g++");
    assert_eq!(judge(&desk, "echo $$ > stop").0.status, Some(130));
    desk.shell("rm stop; ls -A cache/boxes").prints("CACHEDIR.TAG\n");
    assert!(
        desk.read("cache/boxes/CACHEDIR.TAG")
            .starts_with("Signature: 8a477f597d28d172789f06886806bc55")
    );
    let fill = "for day in 1 2 3; do d=cache/boxes/header-old$day; mkdir $d
                truncate -s 200M $d/all.h.gch; touch -d 2020-01-0$day $d; done";
    assert_accepted(&desk, fill, "made used");
    desk.shell("cd cache/boxes; ls -d *old*").prints("header-old2\nheader-old3\n");
}

#[test]
fn a_failed_entry_is_tried_once_in_each_run() {
    let desk = desk("g++");
    for _ in 0..4 {
        assert_accepted(&desk, "touch fail", "made");
    }
    assert_accepted(&desk, "rm fail", "made used");
}

#[test]
fn the_users_own_header_is_not_cached() {
    let desk = desk("g++");
    desk.write("mine/bits/stdc++.h", "#define ANSWER 10\n");
    assert_accepted(&desk, "export CXXFLAGS='-I mine'", "");
    assert_accepted(&desk, "export CPATH=mine", "");
}
