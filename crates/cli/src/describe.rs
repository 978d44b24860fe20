//! The commands that run nothing.

use crate::exports::{reserve, save};
use crate::setup::{Page, Setup};
use crate::{input, print, print_json, text};
use anyhow::{Result, bail};
use pseudopod_scenario::figure::{self, Format, Options};
use pseudopod_scenario::{
    Facts, Goal, Node, Outcome, Run, StartKind, Verdict, files, gallery, link, members,
};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct CheckArgs {
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    setup: Setup,
}

pub fn check(args: CheckArgs) -> Result<ExitCode> {
    let scenario = args.setup.load()?.scenario;
    let check = pseudopod_scenario::check(&scenario);
    if args.json {
        print_json(&check)?;
    }
    if check.verdict == Verdict::Invalid {
        bail!("{}", check.message);
    }
    if !args.json {
        print(&(text::wrapped(&check.message) + &text::remedies(&check.remedies, &scenario)))?;
    }
    Ok(crate::exit_code(check.outcome == Some(Outcome::Formed)))
}

#[derive(clap::Args)]
pub struct LinkArgs {
    /// Open the run at this stage
    #[arg(long, value_name = "STAGE")]
    at: Option<u64>,
    /// Print the link and its scenario as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    page: Page,
    #[command(flatten)]
    setup: Setup,
}

pub fn link(args: LinkArgs) -> Result<ExitCode> {
    let mut link = args.setup.load()?;
    link.stage = args.at.or(link.stage);
    // Nobody should be sent a link that cannot run.
    Run::new(&link.scenario)?;
    let url = args.page.link(&link::encode(&link)?);
    if args.json {
        print_json(
            &serde_json::json!({ "link": url, "scenario": link.scenario, "stage": link.stage, "view": link.view }),
        )?;
    } else {
        print(&(url + "\n"))?;
    }
    Ok(ExitCode::SUCCESS)
}

#[derive(clap::Args)]
pub struct ShapeArgs {
    /// A target file, a name from `pseudopod gallery`, or word:TEXT
    #[arg(value_name = "FILE|NAME")]
    target: String,
    /// Print the description as JSON
    #[arg(long)]
    json: bool,
    /// Write the target as a file to edit
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Write a picture of the target
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

pub fn shape(args: ShapeArgs) -> Result<ExitCode> {
    let target = input::target(&args.target)?;
    let goal = target.goal()?;
    reserve(args.save.iter().chain(&args.svg), &[&args.target])?;
    if let Some(path) = &args.save {
        save(path, &files::write_target(&target))?;
    }
    if let Some(path) = &args.svg {
        save(
            path,
            &figure::target(&target, Format::Svg, &Options::default())?,
        )?;
    }
    let (json, samples, table) = match goal {
        Goal::Shape(shape) => {
            let (facts, (minimal, _)) = (Facts::of(&shape), shape.minimal());
            (
                serde_json::to_string(&facts)?,
                (1..=4).map(|scale| minimal.nodes_at(scale)).collect(),
                facts_table(facts),
            )
        }
        Goal::Family(family) => {
            let members = members(&family, 1000);
            let sizes: Vec<_> = members.iter().map(Vec::len).collect();
            let listed: Vec<_> = sizes.iter().take(12).map(usize::to_string).collect();
            let table = format!(
                "A computed shape. Its levels have {}, … nodes.\n",
                listed.join(", ")
            );
            (
                serde_json::json!({ "sizes": sizes }).to_string(),
                members,
                table,
            )
        }
    };
    if args.json {
        print(&(json + "\n"))?;
    } else {
        let plot = |nodes: &Vec<Node>| {
            text::plot(&nodes.iter().map(|&node| (node, '●')).collect::<Vec<_>>())
        };
        let picture = samples
            .iter()
            .rev()
            .find_map(plot)
            .map_or(String::new(), |picture| picture + "\n");
        print(&format!("{picture}{}\n{table}", target.title()))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn facts_table(
    Facts {
        scale,
        base_size,
        edges,
        triangles,
        symmetry,
        ..
    }: Facts,
) -> String {
    let symmetry = match symmetry {
        1 => "1 (none that is unbreakable)".to_owned(),
        k => format!("{k} (unbreakable, so {k} leaders can form it)"),
    };
    format!(
        "scale      {scale}\nbase size  {base_size}\nedges      {edges}\ntriangles  {triangles}\nsymmetry   {symmetry}\n"
    )
}

pub fn gallery() -> Result<ExitCode> {
    let mut text = "Targets, for --target NAME:\n".to_owned();
    text.extend(
        gallery::all()
            .iter()
            .map(|entry| format!("  {:<17}{}\n", entry.name, entry.about)),
    );
    text += &format!(
        "  {:<17}A word of up to 16 letters, digits and spaces.\n",
        "word:TEXT"
    );
    text += "\nStarts, for --start KIND:N:\n";
    text.extend(StartKind::ALL.map(|kind| format!("  {:<17}{}\n", kind.name(), kind.about())));
    print(&text).map(|()| ExitCode::SUCCESS)
}

#[derive(clap::Args)]
pub struct StartArgs {
    /// A generated start such as blob:200, or a file to tidy
    #[arg(value_name = "FILE|KIND:N")]
    start: String,
    /// The seed of the run that the start is for
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

pub fn start(args: StartArgs) -> Result<ExitCode> {
    print(&files::write_start(
        &input::start(&args.start)?.nodes(args.seed)?,
    ))
    .map(|()| ExitCode::SUCCESS)
}
