//! Links as they may stand in papers. `tests/links.json` is read by the browser tests too.

use crate::finished;
use pseudopod_scenario::{Scenario, link};
use serde_json::{Value, json};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/links.json");
const REWRITE: &str = "PSEUDOPOD_REWRITE_CORPUS=1 cargo test -p pseudopod-scenario corpus";

#[test]
fn links_in_the_corpus_open_to_their_scenarios_and_runs() {
    let mut corpus: Vec<Value> =
        serde_json::from_str(&std::fs::read_to_string(PATH).unwrap()).unwrap();
    let is_rewriting = std::env::var_os("PSEUDOPOD_REWRITE_CORPUS").is_some();
    assert!(corpus.len() >= 10);
    for entry in &mut corpus {
        let opened = link::decode(entry["link"].as_str().unwrap()).unwrap();
        // No command rewrites these: what a link holds may never change.
        assert_eq!(
            opened.scenario,
            serde_json::from_value::<Scenario>(entry["scenario"].clone()).unwrap()
        );
        assert_eq!(
            [json!(opened.stage), json!(opened.view)],
            [entry["stage"].clone(), entry["view"].clone()]
        );

        let run = finished(&opened.scenario);
        assert_eq!(json!(run.outcome()), entry["outcome"], "{}", entry["about"]);
        if is_rewriting {
            entry["digest"] = json!(run.digest());
        }
        assert_eq!(
            entry["digest"],
            run.digest(),
            "the run changed: {}. If that is meant, raise link::revision if this revision was released, then run {REWRITE}",
            entry["about"]
        );
    }
    if is_rewriting {
        let lines: Vec<_> = corpus.iter().map(Value::to_string).collect();
        std::fs::write(PATH, format!("[\n{}\n]\n", lines.join(",\n"))).unwrap();
    }
}
