//! What only Linux offers.

use std::{
    env,
    ffi::CString,
    fs, io,
    os::fd::OwnedFd,
    path::{Path, PathBuf},
};

use rustix::{
    process::{
        Resource, Rlimit, Signal, getpid, getrlimit, set_child_subreaper,
        set_parent_process_death_signal, setrlimit,
    },
    pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt},
    termios::{OptionalActions, tcgetattr, tcsetattr},
};

/// Linux pipes a dump to a crash reporter whatever the limit is, unless that is 1.
pub(super) const NO_CORE_DUMP: u64 = 1;
/// The bytes of a unit of `ru_maxrss`.
pub(super) const MEMORY_UNIT: u64 = 1_024;

/// The path by which a job runs this very executable. On Linux it holds even after the file has
/// been replaced.
///
/// # Errors
///
/// If the system cannot say.
pub fn this_program() -> io::Result<PathBuf> {
    let link = Path::new("/proc/self/exe");
    if link.exists() { Ok(link.into()) } else { env::current_exe() }
}

/// The bytes of memory that are free, within any container's limit, if the system says.
pub fn free_memory_bytes() -> Option<u64> {
    let number = |file: &str, label: &str| -> Option<u64> {
        fs::read_to_string(file).ok()?.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let limits = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
    let free = number("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes << 10);
    limits.into_iter().filter_map(|file| number(file, "")).chain(free).min()
}

/// Makes orphans below this process its children, and names it for the user's command: Linux names
/// a process after the path that started it, which would make this one "exe". It also closes any file
/// that the user's shell has left open, which a solution would inherit.
#[allow(unsafe_code)]
pub(super) fn become_supervisor() {
    // SAFETY: this takes no pointer, and nothing in this new process owns a descriptor above 2 yet.
    // The test `an_open_file_of_the_users_is_not_inherited` checks its effect.
    unsafe { libc::syscall(libc::SYS_close_range, 3, u32::MAX, 0) };
    let _ = set_child_subreaper(Some(getpid()));
    // Each rule of the sandbox keeps a path open, and a solution in `/usr/bin` takes one for each file there.
    let maximum = getrlimit(Resource::Nofile).maximum;
    let _ = setrlimit(Resource::Nofile, Rlimit { current: maximum.min(Some(1 << 14)), maximum });
    // If the memory runs out, Linux then ends a solution, and not a program of the user's.
    let _ = fs::write("/proc/self/oom_score_adj", "1000");
    if let Some(path) = env::args_os().next()
        && let Some(name) = Path::new(&path).file_name()
        && let Ok(name) = CString::new(name.as_encoded_bytes())
    {
        let _ = rustix::thread::set_name(&name);
    }
}

/// Both ends of a terminal that passes bytes on as they are: the one to read, and the one to write.
pub(super) fn terminal() -> Option<(OwnedFd, OwnedFd)> {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let reader = openpt(flags).ok()?;
    let writer = unlockpt(&reader).and_then(|()| ioctl_tiocgptpeer(&reader, flags)).ok()?;
    let mut settings = tcgetattr(&writer).ok()?;
    settings.make_raw();
    tcsetattr(&writer, OptionalActions::Now, &settings).ok()?;
    Some((reader, writer))
}

/// Has this process killed when its parent dies. It is one system call.
pub(super) fn die_with_parent() {
    let _ = set_parent_process_death_signal(Some(Signal::KILL));
}
