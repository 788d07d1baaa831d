//! The second build, with the sanitisers, and their reports in plain words.

use std::{env, ffi::OsString, path::Path};

use boxes_core::Error;
use itertools::Itertools;

use super::{Compiler, Variant};
use crate::{Finding, Program, Sanitised, Undefined, capture, line_in, regex};
use boxes_process::excerpt;

const FLAGS: [&str; 9] = [
    // Unoptimised, it compiles fastest, and no faulty read is dropped or moved to another line.
    "-O0",
    "-g1",
    "-w",
    "-fsanitize=address,undefined",
    // An empty `int a[n]` or `memcpy` does no harm on any judge, and the last has false alarms.
    "-fno-sanitize=vla-bound,nonnull-attribute,vptr",
    // Whether a finding ends a run is left to the options.
    "-fsanitize-recover=address",
    // The bounds checks of GCC's library, and of Clang's, whose other modes trap without a word.
    "-D_GLIBCXX_ASSERTIONS",
    "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG",
    "-fno-omit-frame-pointer",
];

/// More flags, tried in turn: some code builds only when it is optimised. In C, a plain `inline`
/// defines no function unless the older rules hold.
pub(super) const TRIES: [&[&str]; 3] = [&[], &["-fgnu89-inline"], &["-O2"]];

const OPTIONS: [(&str, &str); 2] = [
    (
        "ASAN_OPTIONS",
        "halt_on_error=1:detect_leaks=0:handle_abort=1:allocator_may_return_null=1:\
         allow_addr2line=1:print_legend=0",
    ),
    ("UBSAN_OPTIONS", "halt_on_error=1:print_stacktrace=1"),
];

/// The first line of a report, with what it says as its first group.
pub(super) const REPORT_START: &str =
    r"(?m)^.*?(?:ERROR: \w+Sanitizer|runtime error): (.*?)(?: on (?:unknown )?address.*)?$";

const BAD_INDEX: &str = "index out of bounds";
const BAD_MEMORY: &str = "bad use of memory";
const OTHER: &str = "undefined behaviour";

/// A pattern in the head of a report, a short name, and the meaning. The first that matches counts.
/// `$1` is the pattern's group, and `ACCESS` is "reads" or "writes".
#[rustfmt::skip]
const MEANINGS: [(&str, &str, &str); 20] = [
    ("signed integer overflow: (.*) cannot be represented in type 'int'", "overflow", "overflows: $1 does not fit in int. Use a 64-bit type, such as long long"),
    ("signed integer overflow: (.*) cannot be represented in type '([^']*)'", "overflow", "overflows: $1 does not fit in $2"),
    (r"runtime error: index (\S+) out of bounds", BAD_INDEX, "uses index $1, which is outside the array"),
    ("runtime error: division by zero", "division by zero", "divides by zero"),
    ("runtime error: execution reached the end", "missing return", "reaches the end of a function without returning a value"),
    ("runtime error: .*null pointer", "null pointer", "uses a null pointer, or an element of an empty array"),
    ("runtime error: (.*)", OTHER, "has undefined behaviour: $1"),
    (r"Assertion '!.*empty\(\)' failed|called on an empty", "empty container", "takes an element from an empty container"),
    ("Assertion '.*(size|_Nm).*' failed|index out of bounds", BAD_INDEX, "uses an index outside a vector, string or array"),
    ("Assertion '(.*)' failed", OTHER, "breaks a rule of the standard library: $1"),
    ("use-after-(free|scope|return)", BAD_MEMORY, "ACCESS memory that is no longer in use"),
    ("double-free|not malloc|(dealloc|type)-mismatch", BAD_MEMORY, "frees memory twice, or in the wrong way"),
    ("param-overlap", BAD_MEMORY, "copies between ranges that overlap"),
    ("negative-size-param", BAD_MEMORY, "gives a negative size to memset, memcpy or a similar function"),
    ("(?s)heap-buffer-overflow.*? bytes (to the left of|before) ", BAD_INDEX, "ACCESS before the start of an array"),
    ("buffer-underflow|underflows this variable", BAD_INDEX, "ACCESS before the start of an array"),
    ("heap-buffer-overflow|container-overflow|overflows this variable", BAD_INDEX, "ACCESS past the end of an array"),
    ("buffer-overflow|unknown-crash", BAD_INDEX, "ACCESS outside an array"),
    ("Sanitizer: (SEGV|BUS)", BAD_MEMORY, "ACCESS memory that is not its own"),
    ("Sanitizer: FPE", "division by zero", "divides by zero"),
];

/// Builds the solution anew, with the sanitisers. `None` if it does not build with any of these `tries`.
pub(super) fn build(
    compiler: &Compiler<'_>,
    standard: &str,
    tries: &[&[&str]],
) -> Result<Option<Sanitised>, Error> {
    for &more in tries {
        let (flags, header_flags) =
            (&[&FLAGS, more].concat(), more.is_empty().then_some(&FLAGS[..]));
        let variant = Variant { name: "sanitised", standard, flags, header_flags };
        let mut output = compiler.compile(variant)?;
        if output.succeeded {
            let linked = compiler.link(variant)?;
            if linked.output.succeeded {
                let variables = OPTIONS.map(|(name, value)| (name.into(), value.into())).into();
                return Ok(Some(Sanitised::Built(Program {
                    variables,
                    ..compiler.program(&linked)
                })));
            }
            output = linked.output;
        }
        if output.gave_up
            || regex("-fsanitize|libasan|libubsan|-l(a|ub)san|clang_rt").is_match(&output.text)
        {
            return Ok(Some(Sanitised::Failed));
        }
    }
    Ok(None)
}

/// Lets that program go on after a finding, where it can.
pub(crate) fn continue_after_findings(mut program: Program) -> Program {
    program.variables.iter_mut().for_each(|(_, options)| options.push(":halt_on_error=0"));
    program
}

/// Reads the standard error of a run of that program: each report in it, in order.
pub(crate) fn read(stderr: &str, file: &Path) -> Vec<Finding> {
    let start = regex(&format!("{REPORT_START}|Assertion '|assertion .* failed"));
    // The report of an abort gives the line of the assertion before it.
    let starts = start.find_iter(stderr).enumerate();
    let starts = starts.filter(|(index, start)| *index == 0 || !start.as_str().contains("ABRT"));
    let mut bounds = starts.map(|(_, start)| start.start()).collect_vec();
    if bounds.is_empty() {
        return Vec::from_iter(cannot_start(stderr));
    }
    bounds.push(stderr.len());
    bounds.windows(2).filter_map(|pair| read_one(&stderr[pair[0]..pair[1]], file)).collect()
}

fn cannot_start(stderr: &str) -> Option<Finding> {
    let words = capture("(?im)^(?:==\\d+==)?(.*(asan|sanitizer).*)", stderr)?;
    Some(Finding::CannotStart(excerpt::line(words)))
}

fn read_one(report: &str, file: &Path) -> Option<Finding> {
    // Later stacks say where the memory came from, not where it was misused.
    let line = line_in(report.split("\n\n").next()?, file);
    let writes = regex("WRITE (of size|memory access)").is_match(report);
    let meaning = MEANINGS.iter().find_map(|&(pattern, name, meaning)| {
        let mut words = String::new();
        let meaning = meaning.replace("ACCESS", if writes { "writes" } else { "reads" });
        regex(pattern).captures(report)?.expand(&meaning, &mut words);
        Some(Undefined { name, what: excerpt::line(&words), line })
    });
    // A crash with no frame of the solution's may be the sanitiser's own.
    let may_be_its_own =
        report.contains("SEGV") && !regex(r"\bin (delivery|main)\b").is_match(report);
    match (meaning, line) {
        (Some(found), line) if line.is_some() || !may_be_its_own => Some(Finding::Undefined(found)),
        (_, Some(line)) => Some(Finding::Crash(line)),
        _ if regex("Sanitizer: (ABRT|stack-overflow)").is_match(report) => None,
        _ => cannot_start(report),
    }
}

/// A leak is no crash, even if the user's own flags turn the sanitisers on.
pub(super) fn ignoring_leaks(mut program: Program) -> Program {
    let mut options = OsString::from("detect_leaks=0:");
    options.push(env::var_os("ASAN_OPTIONS").unwrap_or_default());
    program.variables.push(("ASAN_OPTIONS".into(), options));
    program
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A report as macOS words it, with this frame on top.
    fn on_macos(frame: &str) -> Option<Finding> {
        let report = format!(
            "AddressSanitizer:DEADLYSIGNAL
==501==ERROR: AddressSanitizer: SEGV on unknown address 0x000000000000 (pc 0x000102a7f2c4 T0)
==501==The signal is caused by a WRITE memory access.
    #0 0x102a7f2c4 in {frame}
    #1 0x18d2d60dc in start+0x950 (dyld:arm64e+0x60dc)

SUMMARY: AddressSanitizer: SEGV in {frame}"
        );
        read(&report, Path::new("/var/folders/boxes-1/ours/my.cpp")).pop()
    }

    #[test]
    fn each_report_of_a_run_that_went_on_is_a_finding() {
        let stderr = "my.cpp:3:9: runtime error: division by zero
    #0 0x1 in delivery my.cpp:3

stl_vector.h:1123: Assertion '__n < this->size()' failed.
==7==ERROR: AddressSanitizer: ABRT on unknown address 0x7
    #5 0x2 in delivery my.cpp:8
";
        let found = |name, what: &str, line| {
            Finding::Undefined(Undefined { name, what: what.into(), line: Some(line) })
        };
        let index = "uses an index outside a vector, string or array";
        assert_eq!(
            read(stderr, "my.cpp".as_ref()),
            [
                found("division by zero", "divides by zero", 3),
                found("index out of bounds", index, 8)
            ]
        );
    }

    #[test]
    fn a_frame_with_no_folder_gives_its_line_and_a_crash_with_no_line_is_still_the_solutions() {
        let stray = |line| {
            Some(Finding::Undefined(Undefined {
                name: BAD_MEMORY,
                what: "writes memory that is not its own".into(),
                line,
            }))
        };
        assert_eq!(on_macos("delivery(int, int, int, int*) my.cpp:17"), stray(Some(17)));
        assert_eq!(on_macos("delivery(int, int, int, int*) dummy.cpp:17"), stray(None));
        assert_eq!(on_macos("main+0x1c (sanitised:arm64+0x100003f2c)"), stray(None));
        assert!(matches!(on_macos("__asan::AsanInit()"), Some(Finding::CannotStart(_))));
    }
}
