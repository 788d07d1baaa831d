//! The `boxes` binary, as its users run it.

#[cfg(target_os = "linux")]
mod cache;
#[cfg(unix)]
mod class;
mod commands;
mod compare;
#[cfg(unix)]
mod compiling;
mod desk;
mod files;
mod folders;
#[cfg(unix)]
mod judge;
#[cfg(unix)]
mod languages;
#[cfg(unix)]
mod lesson;
#[cfg(unix)]
mod machine;
#[cfg(unix)]
mod misbehaviour;
#[cfg(unix)]
mod one_file;
#[cfg(unix)]
mod one_input;
#[cfg(unix)]
mod own_source;
mod picture;
#[cfg(unix)]
mod readme;
#[cfg(target_os = "linux")]
mod sandbox;
#[cfg(unix)]
mod scoring;
mod solve;
#[cfg(target_os = "linux")]
mod system_calls;
#[cfg(unix)]
mod toolchains;

#[cfg(unix)]
use desk::has;
use desk::{Desk, EXAMPLE, Outcome, boxes, workspace};
