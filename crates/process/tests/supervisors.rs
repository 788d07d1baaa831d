//! Real programs under real supervisors: limits, children that linger, reuse, and many starts.

use std::{collections::HashSet, process::Command, sync::Barrier, thread, time::Duration};

use boxes_process::{Ending, Job, Limits, Role, Run, Supervisors, supervise_if_asked};
use libtest_mimic::{Arguments, Trial};

fn main() {
    supervise_if_asked();
    macro_rules! tests {
        ($($test:ident),*) => { [$((stringify!($test), $test as fn())),*] };
    }
    let tests = tests![
        a_program_gives_its_output_and_how_it_ended,
        each_limit_has_its_own_ending,
        a_child_that_lingers_ends_with_its_parent,
        a_supervisor_serves_until_its_pool_is_dropped,
        a_supervisor_that_held_much_output_is_replaced,
        a_program_that_cannot_start_is_an_error_that_spares_the_pool,
        many_threads_start_and_drop_pools_at_once
    ];
    let trials = tests.into_iter().filter(|_| cfg!(unix)).map(|(name, test)| {
        Trial::test(name, move || {
            test();
            Ok(())
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn script(text: &str) -> Job {
    let limits = Limits::new(Duration::from_secs(120), 1 << 30);
    let mut job = Job::new(["sh", "-c", text].map(Into::into).into(), None, limits);
    job.role = Role::Solution { stack_bytes: 8 << 20 };
    job
}

fn run(job: &Job) -> Run {
    Supervisors::default().run(job).unwrap()
}

fn printed(supervisors: &Supervisors, text: &str) -> String {
    String::from_utf8(supervisors.run(&script(text)).unwrap().stdout).unwrap().trim().to_owned()
}

fn is_running(id: &str) -> bool {
    Command::new("sh").args(["-c", "kill -0 $0", id]).output().unwrap().status.success()
}

fn a_program_gives_its_output_and_how_it_ended() {
    let mut job = script("echo $GREETING; echo trace >&2");
    job.variables.push(("GREETING".into(), "hello".into()));
    let ended = run(&job);
    assert!(ended.succeeded() && ended.stdout == b"hello\n" && ended.stderr == b"trace\n");
    for (text, words, is_bad) in [("exit 3", "status 3", false), ("kill -SEGV $$", "SIGSEGV", true)]
    {
        let Ending::Failure { how, bad_access, .. } = run(&script(text)).ending else { panic!() };
        assert!(how.contains(words) && bad_access == is_bad, "{how}");
    }
}

fn each_limit_has_its_own_ending() {
    let ending = |text: &str, milliseconds: u64, megabytes: u64| {
        let mut job = script(text);
        job.limits = Limits::new(Duration::from_millis(milliseconds), megabytes << 20);
        run(&job).ending
    };
    assert_eq!(ending("sleep 600", 50, 99), Ending::WallLimit);
    assert_eq!(ending("yes", 120_000, 99), Ending::OutputLimit);
    // Other systems tell what a program uses only once it has ended.
    if cfg!(target_os = "linux") {
        assert_eq!(ending("while :; do :; done & wait", 50, 99), Ending::CpuLimit);
        let hog = "x=$(yes | head -c 30000000); sleep 600";
        assert_eq!(ending(hog, 120_000, 20), Ending::MemoryLimit);
    }
}

fn a_child_that_lingers_ends_with_its_parent() {
    if cfg!(target_os = "linux") {
        let supervisors = Supervisors::default();
        // The second child says its id only once it has left for a session of its own.
        for text in ["sleep 600 & echo $!", "echo $(setsid sh -c 'echo $$; exec sleep 600 >&2' &)"]
        {
            let id = printed(&supervisors, text);
            assert!(id.parse::<u32>().is_ok() && !is_running(&id), "{text}");
        }
    }
}

fn a_supervisor_serves_until_its_pool_is_dropped() {
    let (ours, other) = (Supervisors::default(), Supervisors::default());
    let [first, others, second] = [&ours, &other, &ours].map(|pool| printed(pool, "echo $PPID"));
    assert!(first == second && first != others);
    drop(ours);
    assert!(!is_running(&first) && is_running(&others));
}

fn a_supervisor_that_held_much_output_is_replaced() {
    let supervisors = Supervisors::default();
    let first = printed(&supervisors, "echo $PPID; head -c 100000 /dev/zero | tr '\\0' ' '");
    assert!(!is_running(&first) && printed(&supervisors, "echo $PPID") != first);
}

fn a_program_that_cannot_start_is_an_error_that_spares_the_pool() {
    let supervisors = Supervisors::default();
    let job = Job::new(vec!["/no/such/program".into()], None, Limits::default());
    let error = supervisors.run(&job).unwrap_err().to_string();
    assert_eq!(error, "cannot run /no/such/program: No such file or directory");
    assert_eq!(printed(&supervisors, "echo 7"), "7");
}

/// A supervisor that had inherited another's pipe would keep that one's pool from being dropped.
fn many_threads_start_and_drop_pools_at_once() {
    const THREADS: usize = 16;
    let (shared, together) = (&Supervisors::default(), &Barrier::new(THREADS));
    let work = move |thread: usize| {
        together.wait();
        let own = printed(&Supervisors::default(), "echo $PPID");
        (own, printed(shared, &format!("echo {thread}")))
    };
    let results: Vec<_> = thread::scope(|scope| {
        let threads: Vec<_> =
            (0..THREADS).map(|thread| scope.spawn(move || work(thread))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert_eq!(results.iter().map(|(own, _)| own).collect::<HashSet<_>>().len(), THREADS);
    for (thread, (own, said)) in results.iter().enumerate() {
        assert!(!is_running(own) && *said == thread.to_string());
    }
}
