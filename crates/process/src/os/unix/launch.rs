//! Starts a job's program, with the limits that the system itself enforces.

use std::{
    fs::File,
    io,
    os::unix::process::CommandExt,
    process::{Child, Command, Stdio},
};

use rustix::process::{Resource, Rlimit, getpid, getppid, getrlimit, setrlimit};

use super::{
    confine::{self, OpenPaths},
    kernel,
};
use crate::{Job, LARGEST_FILE, Role};

/// How many cores a job that is timed by the wall clock is taken to use at most.
const MAX_CORES: u64 = 64;

pub(super) fn spawn(job: &Job, input: Option<&File>, open: &mut OpenPaths) -> io::Result<Child> {
    let (program, arguments) = job.command.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let stdin = input.map(File::try_clone).transpose()?.map_or(Stdio::null(), Stdio::from);
    let mut command = Command::new(program);
    command.args(arguments).stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.process_group(0).env_clear().envs(job.variables.iter().cloned());
    if let Some(folder) = &job.folder {
        command.current_dir(folder);
    }
    restrict(&mut command, job, open)?;
    let Some((reader, writer)) = job.has_terminal.then(kernel::terminal).flatten() else {
        return command.spawn();
    };
    let mut child = command.stdout(writer).spawn()?;
    child.stdout = Some(reader.into());
    Ok(child)
}

/// The address space gets no limit of ours: that turns `MLE` into a crash, and stops the
/// sanitisers from starting.
#[allow(unsafe_code)]
fn restrict(command: &mut Command, job: &Job, open: &mut OpenPaths) -> io::Result<()> {
    // The supervisor stops a program well before this. It is for when there is no supervisor left.
    let seconds = job.limits.time.as_secs().saturating_add(2);
    let (seconds, stack) = match job.role {
        Role::Solution { stack_bytes } => (seconds, Some(stack_bytes)),
        Role::Program => (seconds.saturating_mul(MAX_CORES), Some(job.limits.memory_bytes)),
        Role::Compiler => (seconds.saturating_mul(MAX_CORES), None),
    };
    let mut wanted = vec![(Resource::Cpu, seconds), (Resource::Core, kernel::NO_CORE_DUMP)];
    if let Some(stack) = stack {
        wanted.extend([(Resource::Stack, stack), (Resource::Fsize, LARGEST_FILE)]);
    }
    let mut confine =
        job.access.as_ref().map(|it| confine::prepare(it, job.calls(), open)).transpose()?;
    let supervisor = getpid();
    let apply = move || {
        for &(resource, value) in &wanted {
            let most = getrlimit(resource).maximum;
            let current = Some(most.map_or(value, |most| most.min(value)));
            // A program can ignore the soft limit on CPU time, but not the hard one.
            let maximum = if resource == Resource::Cpu { current } else { most };
            // If the system refuses, the run goes on with the limit that it has.
            let _ = setrlimit(resource, Rlimit { current, maximum });
        }
        confine.as_mut().map_or(Ok(()), |confine| confine())?;
        kernel::die_with_parent();
        // No signal comes for a death that has already happened.
        if getppid() == Some(supervisor) { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
    };
    // SAFETY: between fork and exec, `apply` only makes system calls, and builds the sandbox's last rules.
    // It takes no lock that another thread could hold, as a supervisor has one thread. The tests
    // `the_system_enforces_the_stack_cpu_and_core_limits`,
    // `the_solution_ends_whichever_of_our_processes_dies` and those of the sandbox check its effect.
    unsafe { command.pre_exec(apply) };
    Ok(())
}
