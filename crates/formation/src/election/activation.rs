//! One activation: what the particle is given, and the answer that its rules put together.

use super::signal::{Part, Signal};
use crate::Variant;
use pseudopod_model::{Action, Inbox, Operation, Port, PortSet, View};

pub struct Activation<'a> {
    pub variant: Variant,
    pub view: View,
    pub inbox: &'a Inbox<Signal>,
    pub coin: Option<bool>,
    action: Action<Signal>,
    is_over: bool,
}

impl<'a> Activation<'a> {
    #[inline]
    pub fn new(variant: Variant, view: View, inbox: &'a Inbox<Signal>, coin: Option<bool>) -> Self {
        // Every rule does all that it can at once, and nearly all wait for messages alone.
        let mut action = Action::default();
        (action.rests, action.ignores) = (true, PortSet::ALL);
        Activation {
            variant,
            view,
            inbox,
            coin,
            action,
            is_over: false,
        }
    }

    #[inline]
    pub fn finish(self) -> Action<Signal> {
        self.action
    }

    /// The ports from which this very signal came.
    #[inline]
    pub fn heard(&self, signal: Signal) -> PortSet {
        let senders = self.inbox.iter().filter(|&(_, heard)| heard == signal);
        senders.map(|(port, _)| port).collect()
    }

    /// Whether a neighbour shows that every part before this one is over everywhere.
    #[inline]
    pub fn has_reached(&self, part: Part) -> bool {
        self.inbox.iter().any(|(_, signal)| signal.part() >= part)
    }

    #[inline]
    pub fn send(&mut self, port: Port, signal: Signal) {
        self.action.send(port, signal);
    }

    #[inline]
    pub fn broadcast(&mut self, ports: PortSet, signal: Signal) {
        for port in ports.iter() {
            self.send(port, signal);
        }
    }

    #[inline]
    pub fn perform(&mut self, operation: Operation) {
        self.action.operation = operation;
        self.stay_awake();
    }

    #[inline]
    pub fn is_moving(&self) -> bool {
        self.action.operation != Operation::Stay
    }

    /// Notes that it waits for the view at this port to change.
    #[inline]
    pub fn watch(&mut self, port: Port) {
        self.action.ignores.remove(port);
    }

    /// Leaves the next task to the next activation. The inbox must hold nothing for that task.
    #[inline]
    pub fn end(&mut self) {
        self.is_over = true;
        self.stay_awake();
    }

    #[inline]
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Notes that the next activation has work to do even if nothing else happens.
    #[inline]
    pub fn stay_awake(&mut self) {
        self.action.rests = false;
    }
}
