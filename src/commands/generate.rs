//! `generate`: the man page and shell completions, made from the definition of the command line.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::{Cli, Status};

#[derive(clap::Args)]
pub struct Args {
    /// The man page, or the shell to complete for
    what: Artifact,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Artifact {
    Man,
    Bash,
    Zsh,
    Fish,
    Powershell,
}

pub fn run(args: &Args) -> io::Result<Status> {
    io::stdout().write_all(render(args.what)?.as_bytes())?;
    Ok(Status::Success)
}

/// Renders to memory, because `clap_complete` panics when a write fails.
fn render(artifact: Artifact) -> io::Result<String> {
    let shell = match artifact {
        Artifact::Man => return man_page(),
        Artifact::Bash => Shell::Bash,
        Artifact::Zsh => Shell::Zsh,
        Artifact::Fish => Shell::Fish,
        Artifact::Powershell => Shell::PowerShell,
    };
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
    // For bash, clap_complete 4.6 spells the hyphen of our name in two ways, and so completes
    // nothing after a subcommand.
    Ok(String::from_utf8_lossy(&script).replace("futhark__subcmd__analyzer", "futhark__analyzer"))
}

/// One page, with a section for each subcommand where `clap_mangen` would refer to further pages.
fn man_page() -> io::Result<String> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        write_subcommand(subcommand, &mut page)?;
    }
    Ok(String::from_utf8_lossy(&page).into_owned())
}

fn write_subcommand(subcommand: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let man = Man::new(subcommand.clone());
    let mut sections = Vec::new();
    man.render_synopsis_section(&mut sections)?;
    man.render_description_section(&mut sections)?;
    man.render_options_section(&mut sections)?;

    writeln!(page, ".SH {}", subcommand.get_name().to_uppercase())?;
    for line in String::from_utf8_lossy(&sections).lines() {
        writeln!(page, "{}", if line.starts_with(".SH ") { ".PP" } else { line })?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    #[test]
    fn every_artifact_has_the_subcommands_and_their_flags() {
        for &artifact in Artifact::value_variants() {
            let text = render(artifact).unwrap();
            assert!(["check", "lsp", "Werror"].iter().all(|word| text.contains(word)), "{text}");
        }
    }

    #[test]
    fn every_state_of_the_bash_script_has_a_branch() {
        let script = render(Artifact::Bash).unwrap();
        let states: Vec<&str> =
            script.lines().filter_map(|line| line.trim().strip_prefix("cmd=\"futhark")).collect();
        assert!(!states.is_empty());
        for state in states {
            assert!(
                script.contains(&format!(" futhark{})", state.trim_end_matches('"'))),
                "{state}"
            );
        }
    }
}
