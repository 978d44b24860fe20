//! What the JSON of a start, a target and a scenario means.

use super::Opened;
use super::json::Json;
use super::text::coordinate;
use crate::choice::{closest, unknown};
use crate::error::{Result, bail, quoted};
use crate::start::validate_count;
use crate::{Choice, Pick, Scenario, Start, Target, gallery, link};
use pseudopod_lattice::Node;
use serde::de::{Deserialize, Deserializer, Error as _};

pub(super) const TARGET_FORM: &str =
    r#"a target is JSON such as {"triangles": [[[0,0],[1,0],[0,1]]], "edges": [[[1,0],[3,0]]]}"#;

const TARGET_CONTENT: [&str; 3] = ["triangles", "edges", "program"];

pub(super) fn any(json: &Json) -> Result<Opened> {
    let has = |keys: &[&str]| keys.iter().any(|key| json.get(key).is_some());
    if is_scenario(json) {
        match json.get("link") {
            Some(text) => link::decode(text.text()?).map(|link| Opened::Scenario(link.scenario)),
            None => scenario(json).map(Opened::Scenario),
        }
    } else if has(&TARGET_CONTENT) {
        target(json).map(Opened::Target)
    } else if has(&["nodes", "kind"]) {
        start(json).map(Opened::Start)
    } else {
        bail!(
            "the file has no \"nodes\" for a start, and no \"triangles\" or \"edges\" for a target"
        )
    }
}

pub(super) fn is_scenario(json: &Json) -> bool {
    let has = |key: &str| json.get(key).is_some();
    has("start") && has("target") || has("link") && (has("digest") || has("scenario"))
}

pub(crate) fn scenario(json: &Json) -> Result<Scenario> {
    const KEYS: [&str; 9] = [
        "start",
        "target",
        "algorithm",
        "scheduler",
        "ports",
        "coins",
        "seed",
        "picks",
        "version",
    ];
    if let Some(key) = json.other_keys(&KEYS)?.first() {
        return Err(unknown("setting", key, &KEYS));
    }
    require_version(json)?;
    let defaults = Scenario::new(
        json.required("start", start)?,
        json.required("target", target)?,
    );
    Ok(Scenario {
        algorithm: json
            .field("algorithm", choice)?
            .unwrap_or(defaults.algorithm),
        scheduler: json
            .field("scheduler", choice)?
            .unwrap_or(defaults.scheduler),
        ports: json.field("ports", choice)?.unwrap_or(defaults.ports),
        coins: json.field("coins", Json::flag)?.unwrap_or(defaults.coins),
        seed: json.field("seed", Json::whole)?.unwrap_or(defaults.seed),
        picks: json
            .field("picks", |picks| picks.each("pick", pick))?
            .unwrap_or_default(),
        ..defaults
    })
}

pub(crate) fn choice<C: Choice>(json: &Json) -> Result<C> {
    C::named(json.text()?)
}

fn pick(json: &Json) -> Result<Pick> {
    Ok(Pick {
        stage: json.required("stage", Json::whole)?,
        particles: json.required("particles", |list| list.each("entry", Json::whole))?,
    })
}

pub(super) fn start(json: &Json) -> Result<Start> {
    let nodes = |list: &Json| {
        validate_count(list.list()?.len().max(1) as u64)?;
        list.each("node", node).map(Start::Nodes)
    };
    match json {
        Json::Text(text) => text.parse(),
        Json::List(_) => nodes(json),
        _ => {
            json.other_keys(&["nodes", "kind", "n", "seed"])?;
            require_version(json)?;
            match (json.get("nodes"), json.field("kind", choice)?) {
                (Some(list), _) => nodes(list),
                (None, Some(kind)) => Ok(Start::Generated {
                    kind,
                    n: json.required("n", Json::whole)?,
                    seed: json.field("seed", Json::whole)?,
                }),
                (None, None) => bail!("a start needs \"nodes\", or a \"kind\" and \"n\""),
            }
        }
    }
}

pub(super) fn target(json: &Json) -> Result<Target> {
    if let Json::Text(name) = json {
        return gallery::get(name);
    }
    // Other keys are the user's notes, unless they look like a slip that would lose pieces.
    for key in json.other_keys(&["triangles", "edges", "program", "name", "version"])? {
        if let Some(meant) = closest(key, &TARGET_CONTENT) {
            bail!("a target has no {}; did you mean \"{meant}\"?", quoted(key));
        }
    }
    require_version(json)?;
    let target = Target {
        name: json
            .field("name", Json::text)?
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(str::to_owned),
        triangles: pieces(json.get("triangles"), "triangle")?,
        edges: pieces(json.get("edges"), "edge")?,
        program: json.field("program", program)?,
    };
    target.validate_size()?;
    Ok(target)
}

/// One string, or a list of lines.
fn program(json: &Json) -> Result<String> {
    match json {
        Json::List(_) => Ok(json
            .each("line", |line| line.text().map(str::to_owned))?
            .join("\n")),
        _ => json.text().map(str::to_owned),
    }
}

fn pieces<const CORNERS: usize>(list: Option<&Json>, what: &str) -> Result<Vec<[Node; CORNERS]>> {
    let piece = |json: &Json| match json.list() {
        Ok(corners) if corners.len() == CORNERS => {
            let mut nodes = [Node::ORIGIN; CORNERS];
            for (place, corner) in nodes.iter_mut().zip(corners) {
                *place = node(corner)?;
            }
            Ok(nodes)
        }
        _ => Err(json.mismatch(&format!("a list of {CORNERS} nodes, each [q, r]"))),
    };
    list.map_or(Ok(Vec::new()), |list| list.each(what, piece))
}

fn node(json: &Json) -> Result<Node> {
    let read = |value: &Json| coordinate(value.number(), || value.sketch());
    match (json.list(), json.get("q").zip(json.get("r"))) {
        (Ok([q, r]), _) | (_, Some((q, r))) => Ok(Node::new(read(q)?, read(r)?)),
        _ => Err(json.mismatch("a node [q, r]")),
    }
}

fn require_version(json: &Json) -> Result<()> {
    match json.field("version", Json::whole::<u64>)? {
        None | Some(1) => Ok(()),
        Some(version) => bail!(
            "the file is of version {version}, and this Pseudopod reads version 1; update Pseudopod"
        ),
    }
}

macro_rules! deserialize_with {
    ($($type:ty => $read:ident),*) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<$type, D::Error> {
                $read(&Json::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    )*};
}

deserialize_with!(Scenario => scenario, Start => start, Target => target, Pick => pick);
