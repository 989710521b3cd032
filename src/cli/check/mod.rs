//! `ndltl check`

mod prose;

use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::input::{self, Input};
use super::output::{Failure, Format, Outcome};
use super::search::SearchArgs;
use crate::log::read::Source;
use crate::{CheckOptions, CheckOutcome};

#[derive(clap::Args)]
pub struct Args {
    /// The problem, or - for standard input
    file: PathBuf,
    /// The word or log, as a table, JSON, XES or OCEL, gzipped or not; - for standard input;
    /// or the word itself, as in 'req(1) req(2) ack(2)'
    word: PathBuf,
    /// The column that names the events, if it has none of the usual names
    #[arg(long, value_name = "COLUMN")]
    event: Option<String>,
    /// Read an attribute from a column of another name
    #[arg(long, value_name = "ATTRIBUTE=COLUMN", value_parser = assignment)]
    column: Vec<(String, String)>,
    /// Make up an attribute that has no column, with a new value at each of these events
    #[arg(long, value_name = "ATTRIBUTE=EVENT,...", value_parser = assignment)]
    derive: Vec<(String, String)>,
    /// The names of the columns, for a file that has no header
    #[arg(long, value_name = "NAME,NAME,...", value_delimiter = ',')]
    header: Option<Vec<String>>,
    /// Sort the events by these columns of times or numbers; ties keep their order
    #[arg(long, value_name = "COLUMN,...")]
    order_by: Option<String>,
    /// How many violations of each requirement to print, up to 100; JSON always has 100
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u8).range(..=100))]
    show: u8,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    if args.file == Path::new("-") && args.word == args.file {
        return Err(Failure::new("the problem and the word cannot both come from standard input"));
    }
    let input = Input::read(&args.file)?;
    let limits = args.search.limits();
    let problem = input.problem()?;
    let (name, stream) = match args.spelled_word() {
        Some(word) => ("<word>".to_owned(), Box::new(Cursor::new(word.to_owned())) as _),
        None => input::open(&args.word)?,
    };
    let size = args.word.metadata().map_or(0, |file| file.len());
    // Diagnostics about a log have lines and no spans, so its text need not be kept.
    let log = Input { name, text: String::new() };
    let task = CheckOutcome::task(problem, move || Source::of_stream(stream, size), args.options());
    let outcome = CheckOutcome::conclude(task.finish(&limits));
    drop(limits);
    let outcome = outcome.map_err(|error| log.failure(&error))?;
    let report = match &outcome {
        CheckOutcome::Report(report) => report,
        CheckOutcome::Unknown { reason, .. } => {
            args.format.print(&outcome, || format!("unknown: {reason}"))?;
            return Ok(Outcome::Unknown);
        }
    };
    log.warn(&report.warnings);
    args.format.print(report, || prose::report(report, args.show.into()))?;
    Ok(if report.holds { Outcome::Yes } else { Outcome::No })
}

impl Args {
    /// It takes two positions or a loop, so that a misspelled file such as `export(1)` gets no
    /// verdict.
    fn spelled_word(&self) -> Option<&str> {
        let text = self.word.to_str()?.trim();
        let has_loop = text.contains(' ') && text.split(' ').any(|token| token == "loop");
        let is_word = match text.ends_with(')') {
            true => has_loop || text.matches(')').count() > 1,
            false => has_loop && !text.contains('.'),
        };
        (is_word && !text.contains(['/', '\\']) && !self.word.exists()).then_some(text)
    }

    fn options(&self) -> CheckOptions {
        let events = |list: &str| {
            list.split(',').map(str::trim).filter(|name| !name.is_empty()).map(Into::into).collect()
        };
        CheckOptions {
            event: self.event.clone(),
            columns: self.column.clone(),
            derive: self.derive.iter().map(|(name, list)| (name.clone(), events(list))).collect(),
            header: self.header.clone(),
            order_by: self.order_by.clone(),
            ..CheckOptions::default()
        }
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (attribute, source) =
        text.split_once('=').ok_or("expected an attribute, = and its source")?;
    Ok((attribute.to_owned(), source.to_owned()))
}
