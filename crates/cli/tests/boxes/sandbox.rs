//! The sandbox. Each harm is tried on a decoy, and must succeed once the sandbox is off.

use std::{fs, net::TcpListener, os::unix::net::UnixDatagram};

use itertools::Itertools;

use crate::{Desk, Outcome, has};

const JUDGE: &str = "HOME=$PWD/home boxes judge --tests - --time-limit 120 < tests/example.in";
const HINT: &str = "the sandbox may be the cause";
const SECRET: &str = "swordfish";

fn desk() -> Desk {
    let desk = Desk::with_example();
    for decoy in ["home/secret.txt", "home/far/away/secret.h", "class/notes.txt"] {
        desk.write(decoy, format!("{SECRET} is;"));
    }
    desk
}

/// Runs the judge with the sandbox on, and then with it off.
fn on_and_off(desk: &Desk, arguments: &str) -> [Outcome; 2] {
    ["on", "off"].map(|state| desk.shell(&format!("BOXES_SANDBOX={state} {JUDGE} {arguments}")))
}

/// Python that prints the name of each of these statements that succeeds.
fn trying(desk: &Desk, statements: &[(&str, &str)]) {
    let tries = statements.iter().map(|(name, code)| {
        format!(
            "try:\n    {code}\n    print('{name}', end=' ')\nexcept (OSError, KeyError): pass\n"
        )
    });
    let start = format!("import os, resource, socket\nD = {:?}\n", desk.path(""));
    desk.write("class/my.py", start + &tries.collect::<String>());
}

fn got(run: &Outcome) -> &str {
    run.stdout.lines().find_map(|line| line.strip_prefix("got:")).unwrap().trim()
}

#[test]
fn a_run_changes_nothing_outside_its_folder() {
    let desk = desk();
    let harms = [
        ("a", "open(D + 'class/a', 'w').write('x')"),
        ("b", "os.remove(D + 'class/b')"),
        ("c", "os.rename(D + 'class/c', D + 'class/c2')"),
        ("d", "os.truncate(D + 'class/d', 0)"),
        ("e", "os.chmod(D + 'class/e', 0o777)"),
        ("f", "os.utime(D + 'class/f', (0, 0))"),
        ("g", "os.open(D + 'class/g', os.O_RDONLY | os.O_TRUNC)"),
        ("h", "os.link(D + 'class/h', 'mine')"),
    ];
    for (name, _) in harms {
        desk.write(&format!("class/{name}"), SECRET);
    }
    trying(&desk, &harms);
    let state = || desk.shell("stat -c '%n %s %a %h %y %z' class/[a-h]*").stdout;
    let before = state();
    desk.shell(&format!("{JUDGE} class/my.py"));
    assert_eq!(state(), before);
    desk.shell(&format!("BOXES_SANDBOX=off {JUDGE} class/my.py"));
    let after = state();
    assert!(before.lines().all(|line| !after.contains(line)), "{before}{after}");
}

#[test]
fn a_run_reaches_no_file_variable_connection_or_process() {
    let desk = desk();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let _mailbox = UnixDatagram::bind(desk.path("box")).unwrap();
    let connect = format!(
        "socket.create_connection(('127.0.0.1', {}))",
        listener.local_addr().unwrap().port()
    );
    let harms = [
        ("home", "open(D + 'home/secret.txt')"),
        ("notes", "open(D + 'class/notes.txt')"),
        ("names", "os.listdir(D + 'home')"),
        ("env", "os.environ['TOKEN']"),
        ("proc", "open(f'/proc/{os.getppid()}/environ').read()"),
        ("args", "open(f'/proc/{os.getppid()}/cmdline').read()"),
        ("etc", "open('/etc/shells')"),
        ("usr", "os.listdir('/usr')"),
        ("tcp", &connect),
        ("unix", "socket.socketpair(type=socket.SOCK_DGRAM)[0].sendto(b'x', D + 'box')"),
        ("limit", "resource.prlimit(os.getppid(), resource.RLIMIT_CORE, (0, 0))"),
        ("link", "os.symlink(D + 'home/secret.txt', 'boxes.out')"),
    ];
    trying(&desk, &harms);
    let [on, off] = ["on", "off"]
        .map(|state| desk.shell(&format!("TOKEN=1 BOXES_SANDBOX={state} {JUDGE} class/my.py")));
    assert_eq!([got(&on), got(&off)], ["nothing", &harms.iter().map(|harm| harm.0).join(" ")]);
    assert_eq!(on.stderr, "");
    let note = "note: BOXES_SANDBOX=off has turned the sandbox off, so a solution can do anything that you can\n";
    assert_eq!(off.stderr, note);
}

#[test]
fn an_open_file_of_the_users_is_not_inherited() {
    let desk = desk();
    desk.script("s", "echo spoilt >&7; echo 10");
    desk.shell(&format!("{JUDGE} s 7>> home/secret.txt")).says(0, &["accepted"]);
    assert!(!desk.read("home/secret.txt").contains("spoilt"));
    desk.shell("./s 7>> home/secret.txt").prints("10\n");
    assert!(desk.read("home/secret.txt").contains("spoilt"));
}

#[test]
fn no_compiler_or_run_quotes_a_file_of_the_users() {
    let desk = desk();
    let notes = desk.path("class/notes.txt");
    desk.write("class/my.c", format!("#include {notes:?}"))
        .write("class/my.rs", format!("fn main() {{ print!(include_str!({notes:?})) }}"))
        .write("class/my.py", format!("exec(open({notes:?}).read())"))
        .script("class/script", &format!("cat {notes:?}"));
    let mut files = vec!["my.c", "my.rs", "my.py", "script"];
    if has("Free Pascal", "fpc -iV") {
        desk.write("class/my.pas", format!("begin {{$I {}}} end.", notes.display()));
        files.push("my.pas");
    }
    for file in files {
        // rustup needs the real home.
        let judge = JUDGE.trim_start_matches("HOME=$PWD/home");
        let [on, off] = ["on", "off"].map(|state| {
            let paths = "CFLAGS=-Iclass PYTHONPATH=class LD_LIBRARY_PATH=class";
            desk.shell(&format!("{paths} BOXES_SANDBOX={state} {judge} class/{file}"))
        });
        assert!(
            on.status == Some(1)
                && !format!("{on:?}").contains(SECRET)
                && off.stdout.contains(SECRET),
            "{on:?}{off:?}"
        );
    }
    let link = format!("ln -s notes.txt class/link.c; {JUDGE} class/link.c");
    desk.shell(&link).refuses(&["a link to a file that is not source code"]);
}

#[test]
fn a_script_cannot_open_a_folder_by_naming_an_interpreter_in_it() {
    let desk = desk();
    desk.write("home/tools/lib/ten", "10").shell("mkdir home/tools/bin; cp /bin/sh home/tools/bin");
    let tools = desk.path("home/tools").display().to_string();
    desk.write("text", format!("#!{tools}/bin/sh\ncat '{tools}/lib/ten'"));
    let [on, off] = on_and_off(&desk, "$(install text s && echo s)");
    on.refuses(&["cannot run s: Permission denied", HINT]);
    off.says(0, &["accepted"]);
    desk.shell(&format!("PATH=$PATH:'{tools}/bin' {JUDGE} s")).says(0, &["accepted"]);
}

#[test]
fn a_denied_failure_gets_one_line_and_no_other_failure_does() {
    let desk = desk();
    desk.write("class/a.py", format!("open({:?})", desk.path("class/notes.txt")))
        .write("class/b.c", format!("#include {:?}", desk.path("class/notes.txt")))
        .write("class/c.py", "open('missing')");
    for (files, lines) in [("a.py", 1), ("b.c", 0), ("{a.py,a.py}", 1), ("c.py", 0)] {
        let [on, off] = on_and_off(&desk, &format!("class/{files}"));
        assert_eq!([on, off].map(|run| run.stderr.matches(HINT).count()), [lines, 0], "{files}");
    }
}

#[test]
fn a_run_may_do_the_usual_things_in_its_own_folder() {
    let desk = desk();
    desk.write(
        "class/my.py",
        "import os, shutil, tempfile
open('/proc/self/status').read()
tempfile.TemporaryFile()
os.mkdir('a')
open('a/b', 'w').write('10')
shutil.copy2('a/b', os.path.dirname(__file__) + '/output.txt')",
    );
    desk.shell(&format!("{JUDGE} class/my.py")).says(0, &["accepted"]);
}

#[test]
fn a_toolchain_in_the_home_folder_works_and_opens_nothing_beside_itself() {
    let desk = desk();
    desk.shell("python3 -m venv --without-pip home/env").prints("");
    desk.shell("echo 'TEN = 10' > $(echo home/env/lib/*/site-packages)/ten.py").prints("");
    desk.write("home/env/secret.txt", SECRET).write("class/my.py", "import ten\nprint(ten.TEN)");
    desk.write(
        "class/spy.py",
        format!("print(open({:?}).read())", desk.path("home/env/secret.txt")),
    );
    // As pyenv's does, this script needs a file of its own.
    fs::create_dir(desk.path("home/shims")).unwrap();
    desk.write("home/version", "env")
        .script("home/shims/python3", "exec ~/$(cat ~/version)/bin/python3 \"$@\"");
    desk.shell(
        "(echo '#!/usr/bin/env python3'; cat class/my.py) > class/script; chmod +x class/script",
    );
    let run =
        desk.shell(&format!("PATH=$PWD/home/shims:$PATH {JUDGE} class/{{my.py,script,spy.py}}"));
    run.says(1, &["my.py: accepted", "script: accepted", "spy.py: runtime error", HINT]);
}

#[test]
fn a_toolchain_that_cannot_build_or_run_in_the_sandbox_is_no_verdict() {
    let desk = desk();
    desk.write("my.c", "int main() { __builtin_puts(\"10\"); }");
    let secret = desk.path("home/secret.txt");
    desk.write("start.c", format!("#include <stdio.h>\n__attribute__((constructor)) void start() {{ if (!fopen({secret:?}, \"r\")) perror(0), __builtin_trap(); }}"));
    desk.script("cc", &format!("cat {secret:?} > /dev/null && exec gcc \"$@\""));
    for (setting, verb) in [("CC=./cc", "builds"), ("CFLAGS='-include start.c'", "runs")] {
        let [on, off] = ["on", "off"]
            .map(|state| desk.shell(&format!("{setting} BOXES_SANDBOX={state} {JUDGE} my.c")));
        on.refuses(&[&format!("not even a trivial C program {verb} here"), HINT]);
        off.says(0, &["accepted"]);
    }
}

/// Runs its arguments as on a kernel with no Landlock.
const OLD_KERNEL: &str = "#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <unistd.h>
int main(int count, char** words) {
    struct sock_filter code[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
        BPF_JUMP(BPF_JMP | BPF_JGE, 444, 0, 2),
        BPF_JUMP(BPF_JMP | BPF_JGT, 446, 1, 0),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW)};
    struct sock_fprog filter = {5, code};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, 2, &filter)) return 99;
    return execvp(words[1], words + 1);
}";

#[test]
fn with_no_landlock_only_a_few_named_files_are_run_and_none_is_changed() {
    let desk = desk();
    desk.write("old.c", OLD_KERNEL).shell("gcc old.c -o old").prints("");
    let code = "long long delivery(int n, int k, int l, int p[]) { long long sum = 0;
for (int i = 1; i < n; i++) sum += 2LL * (p[i] < l - p[i] ? p[i] : l - p[i]);
return sum; }";
    desk.write("class/my.c", code).write("one/a.in", "1 1 8\n5\n");
    let judge = |state: &str, files: &str| {
        desk.shell(&format!(
            "BOXES_SANDBOX={state} ./old boxes judge {files} --tests one --subtask 1"
        ))
    };
    let run = judge("", "class/my.c");
    run.says(1, &["1 WA", "this system has no sandbox"]);
    assert!(
        run.stderr.matches("sandbox").count() == 1 && !run.stdout.contains("one change"),
        "{run:?}"
    );
    for files in ["class", "a.c b.c c.c d.c"] {
        judge("", files).refuses(&["no sandbox", "BOXES_SANDBOX=off"]);
    }
    judge("off", "class").says(1, &["With this one change"]);
    assert!(!judge("", "--algo naive").stderr.contains("sandbox"));
}

#[test]
fn no_hand_in_runs_while_python_is_asked_where_it_lives() {
    let desk = desk();
    for name in ["sitecustomize.py", "linecache.py"] {
        desk.write(name, format!("open({:?}, 'w')", desk.path("ran")));
    }
    desk.write("my.py", "print(10)")
        .shell(&format!("PYTHONPATH=$PWD {JUDGE} my.py"))
        .says(0, &["accepted"]);
    assert!(!desk.path("ran").exists());
}

#[test]
fn the_path_of_each_rule_stays_open_and_one_that_cannot_be_opened_is_an_error() {
    let desk = desk();
    // WSL's /mnt/c forgets the rule of a path that is closed.
    let wait =
        "echo $PPID > part; mv part id; until [ -e ../../seen ]; do sleep 0.01; done; echo 10";
    desk.write("lib/a", "").script("s", wait);
    let look = "until [ -e tmp/*/id ] || ! kill -0 $!; do sleep 0.01; done
                ls -l /proc/$(cat tmp/*/id)/fd; touch seen; wait $!";
    let judge = format!("LD_LIBRARY_PATH=lib {JUDGE} s --jobs 1");
    let library = desk.path("lib").canonicalize().unwrap();
    desk.shell(&format!("{judge} & {look}")).says(0, &[&format!("-> {}", library.display())]);
    desk.shell(&format!("ulimit -n 16; {judge}"))
        .refuses(&["cannot prepare a run: /", "Too many open files"]);
}

#[test]
fn a_wrapper_script_does_not_make_a_toolchain_of_the_home_folder_or_of_a_class() {
    let desk = desk();
    for folder in ["home", "class"] {
        std::fs::create_dir(desk.path(&format!("{folder}/bin"))).unwrap();
        desk.script(&format!("{folder}/bin/gcc"), "PATH=${PATH#*:} exec gcc \"$@\"");
        let decoys = ["etc/token", "notes-on-linux.txt", "lib/model.c", "bin/backup"].map(|name| {
            let name = format!("{folder}/{name}");
            format!("!!fopen({:?}, \"r\")", desk.write(&name, SECRET).path(&name))
        });
        let main = format!("int main() {{ printf(\"%d\", {}); }}", decoys.join(" + "));
        desk.write("class/my.c", format!("#include <stdio.h>\n{main}"));
        let runs = ["on", "off"].map(|state| {
            desk.shell(&format!(
                "PATH=$PWD/{folder}/bin:$PATH BOXES_SANDBOX={state} {JUDGE} class/my.c"
            ))
        });
        assert_eq!(runs.each_ref().map(got), ["0", "4"]);
    }
}

#[test]
fn a_virtual_environment_may_be_the_solutions_own_folder() {
    let desk = desk();
    desk.shell("python3 -m venv --without-pip class").prints("");
    desk.shell("echo 'print(10)' > $(echo class/lib/*/site-packages)/ten.py").prints("");
    desk.write("class/my.py", "import ten");
    desk.shell(&format!("PATH=$PWD/class/bin:$PATH {JUDGE} class/my.py")).says(0, &["accepted"]);
}
