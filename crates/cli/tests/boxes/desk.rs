//! A temporary folder in which a test runs `boxes`, and what came of the run.

use std::{fs, path::PathBuf, time::Duration};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub(crate) const BOXES: &str = env!("CARGO_BIN_EXE_boxes");
pub(crate) const EXAMPLE: &str = "3 2 8\n1 2 5\n";

pub(crate) fn workspace() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Whether a test that needs an optional tool can run. If not, it says that it was left out; or it
/// fails, where `BOXES_ALL_TOOLS` says that every tool has been installed.
#[cfg(unix)]
pub(crate) fn has(tool: &str, probe: &str) -> bool {
    use std::io::Write;

    let found = Desk::new().shell(probe).status == Some(0);
    assert!(found || std::env::var_os("BOXES_ALL_TOOLS").is_none(), "{tool} is missing");
    if !found {
        // Unlike `eprintln!`, this is not captured.
        let test = std::thread::current().name().unwrap_or("a report").to_owned();
        let note = format!("left out: {test} needs {tool}\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found
}

/// A folder with a link to the system's `python3`, if it has one. The tests start Python thousands of
/// times, and that of a version manager can take four times as long.
fn systems_python() -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("python");
    fs::create_dir_all(&folder).unwrap();
    // Another test may have made the link. If it is broken, it is passed over.
    #[cfg(target_os = "linux")]
    let _ = std::os::unix::fs::symlink("/usr/bin/python3", folder.join("python3"));
    folder
}

/// A working folder, with the `TMPDIR` and the cache of every run inside it.
pub(crate) struct Desk(TempDir, &'static str);

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Desk {
    pub(crate) fn new() -> Self {
        let desk =
            Self(TempDir::new().unwrap(), if cfg!(target_vendor = "apple") { "off" } else { "" });
        fs::create_dir(desk.path("tmp")).unwrap();
        desk
    }

    /// For a test whose solution or compiler must reach the rest of the desk.
    #[cfg(unix)]
    pub(crate) fn without_sandbox(self) -> Self {
        Self(self.0, "off")
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A program that runs here, and finds the `boxes` under test in its `PATH`.
    pub(crate) fn program(&self, program: &str) -> std::process::Command {
        let path = std::env::var_os("PATH").unwrap();
        let folders = [PathBuf::from(BOXES).with_file_name(""), systems_python()];
        let path = std::env::join_paths(folders.into_iter().chain(std::env::split_paths(&path)));
        let mut command = std::process::Command::new(program);
        command.current_dir(&self.0).env("PATH", path.unwrap()).env("TMPDIR", self.path("tmp"));
        command.env("XDG_CACHE_HOME", self.path("cache")).env("BOXES_SANDBOX", self.1);
        // Cargo's library path would slow the start of every solution.
        for variable in ["BOXES_SIMD", "CLICOLOR_FORCE", "CFLAGS", "CXXFLAGS", "LD_LIBRARY_PATH"] {
            command.env_remove(variable);
        }
        command
    }

    /// `arguments` are split at spaces, with quotes obeyed.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::from_std(self.program(BOXES));
        command.args(shlex::split(arguments).unwrap());
        command
    }

    pub(crate) fn boxes(&self, arguments: &str, stdin: &str) -> Outcome {
        Outcome::of(self.command(arguments).write_stdin(stdin))
    }

    #[cfg(unix)]
    pub(crate) fn shell(&self, script: &str) -> Outcome {
        Outcome::of(Command::from_std(self.program("bash")).args(["-o", "pipefail", "-c", script]))
    }
}

pub(crate) fn boxes(arguments: &str, stdin: &str) -> Outcome {
    Desk::new().boxes(arguments, stdin)
}

impl Outcome {
    pub(crate) fn of(command: &mut Command) -> Self {
        // Only a hang takes this long.
        let output = command.timeout(Duration::from_secs(600)).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        Self { status: output.status.code(), stdout, stderr }
    }

    /// It succeeded, printed exactly this, and said nothing else.
    #[track_caller]
    pub(crate) fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    /// It exited with this status, and these words are in its output, however they are spaced.
    #[track_caller]
    pub(crate) fn says(&self, status: i32, phrases: &[&str]) {
        let all = [&*self.stdout, &*self.stderr].concat();
        assert_eq!(self.status, Some(status), "{all}");
        let words = all.split_whitespace().collect::<Vec<_>>().join(" ");
        for phrase in phrases {
            assert!(words.contains(phrase), "{phrase:?} is not in:\n{all}");
        }
    }

    /// It exited with 2 and no result, and its message has these words.
    #[track_caller]
    pub(crate) fn refuses(&self, phrases: &[&str]) {
        self.says(2, phrases);
        assert_eq!(self.stdout, "");
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON in {self:?}"))
    }
}
