//! The theorem of each phase, as a check on one configuration.

mod election;
mod forest;
mod lines;

use crate::Verdict;
use crate::picture::Picture;
use pseudopod_formation::Phase;

/// What holds at every stage of the phase that the picture is in.
pub fn throughout(picture: &Picture) -> Verdict {
    let phase = picture.phase();
    let verdict = match phase {
        Phase::LatticeConsumption => election::lattice_consumption(picture),
        Phase::SpanningForest => election::spanning_forest(picture),
        Phase::HandednessAgreement => election::handedness_agreement(picture),
        Phase::LeaderElection => election::leader_election(picture),
        Phase::RoleAssignment => lines::role_assignment(picture),
        Phase::Straightening | Phase::ShapeComposition => election::one_handedness(picture),
    };
    verdict.map_err(|complaint| format!("in {}, {complaint}", phase.name()))
}
