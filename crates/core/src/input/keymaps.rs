//! Every mode's bindings in three layers: the defaults, the user's over them, and the program's commands on top.

use std::collections::BTreeMap;
use std::mem;
use std::sync::{Arc, OnceLock, Weak};

use super::defaults::{self, Defaults};
use super::extended::other_codes;
use super::{Binding, Keymap, Mode};
use crate::variables::ViDialect;

/// Which layers a line's keys go through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers {
    pub defaults: Defaults,
    /// Without them, each key does what it did before a command of the program's was bound to it.
    pub program_commands: bool,
    /// A search opened in vi's command mode reads text with insert mode's keymap, plus the program's keys of command mode.
    pub command_mode_keys: bool,
}

impl Layers {
    pub const ALL: Self = Self { defaults: Defaults::All, program_commands: true, command_mode_keys: false };

    /// Zero for [`ALL`](Self::ALL).
    fn index(self) -> usize {
        3 * self.defaults as usize
            + if self.program_commands { usize::from(self.command_mode_keys) } else { 2 }
    }
}

#[derive(Debug, Default)]
struct Bindings {
    /// `None` takes a default away.
    user: BTreeMap<Vec<u8>, Option<Binding>>,
    program_commands: BTreeMap<Vec<u8>, Binding>,
    /// A keymap for each choice of layers. Each is built when first used, and most never are.
    merged: [OnceLock<Box<Keymap>>; 6],
}

impl Clone for Bindings {
    fn clone(&self) -> Self {
        Self { user: self.user.clone(), program_commands: self.program_commands.clone(), ..Self::default() }
    }
}

impl Bindings {
    /// Binds `keys` over the defaults. An extended code also hides the default of its key's other codes,
    /// and vi's `g` the defaults that it starts, which would make it wait.
    fn bind_in(&self, keymap: &mut Keymap, keys: &[u8], binding: Option<Binding>) {
        let started = defaults::vi_sequences_after(keys).map(Vec::from);
        for code in other_codes(keys).into_iter().chain(started) {
            if !self.user.contains_key(&code) && !self.program_commands.contains_key(&code) {
                keymap.bind(&code, None);
            }
        }
        keymap.bind(keys, binding);
    }
}

#[derive(Clone, Debug, Default)]
pub struct Keymaps {
    /// Shared with other editors until one of them binds a key.
    modes: Arc<[Bindings; 3]>,
    dialect: ViDialect,
}

impl Keymaps {
    /// Changes the defaults under the user's bindings.
    pub fn set_dialect(&mut self, dialect: ViDialect) {
        if mem::replace(&mut self.dialect, dialect) != dialect {
            Arc::make_mut(&mut self.modes)
                .iter_mut()
                .for_each(|bindings| bindings.merged = Default::default());
        }
    }

    /// Binds `keys`, or with `None` unbinds them.
    pub fn bind(&mut self, mode: Mode, keys: &[u8], binding: Option<Binding>) {
        let modes = Arc::make_mut(&mut self.modes);
        // These may hold keys of command mode.
        modes[Mode::ViInsert as usize].merged[1..].fill_with(OnceLock::new);
        let bindings = &mut modes[mode as usize];
        let [all, ..] = mem::take(&mut bindings.merged);
        if let Some(mut keymap) = all.into_inner() {
            bindings.bind_in(&mut keymap, keys, binding.clone());
            bindings.merged[0] = keymap.into();
        }
        if let Some(command @ Binding::Program(_)) = binding {
            bindings.program_commands.insert(keys.into(), command);
        } else {
            bindings.program_commands.remove(keys);
            bindings.user.insert(keys.into(), binding);
        }
    }

    pub fn get(&self, mode: Mode, layers: Layers) -> &Keymap {
        let bindings = &self.modes[mode as usize];
        bindings.merged[layers.index()].get_or_init(|| {
            let mut keymap = Keymap::new(mode);
            defaults::each(mode, self.dialect, layers.defaults, |keys, command| {
                keymap.bind(keys, Some(command.into()))
            });
            for (keys, binding) in &bindings.user {
                bindings.bind_in(&mut keymap, keys, binding.clone());
            }
            let of_command_mode = self.modes[Mode::ViCommand as usize].program_commands.iter();
            let added = of_command_mode.filter(|(keys, _)| {
                layers.command_mode_keys && keys.first().is_some_and(u8::is_ascii_control)
            });
            for (keys, command) in
                bindings.program_commands.iter().chain(added).filter(|_| layers.program_commands)
            {
                bindings.bind_in(&mut keymap, keys, Some(command.clone()));
            }
            keymap.into()
        })
    }
}

/// The keymaps of the last few editors. A server's thousands of editors mostly have the same.
#[derive(Debug, Default)]
pub struct KeymapPool(Vec<(Weak<[Bindings; 3]>, ViDialect)>);

impl KeymapPool {
    const SIZE: usize = 4;

    /// Replaces `keymaps` with equal ones that are in use already, or else offers them to later editors.
    pub(crate) fn share(&mut self, keymaps: &mut Keymaps) {
        let is_equal = |(one, other): (&Bindings, &Bindings)| {
            one.user == other.user && one.program_commands == other.program_commands
        };
        let same_dialect = self.0.iter().filter(|(_, dialect)| *dialect == keymaps.dialect);
        let mut in_use = same_dialect.filter_map(|(modes, _)| modes.upgrade());
        if let Some(modes) = in_use.find(|modes| modes.iter().zip(keymaps.modes.iter()).all(is_equal)) {
            keymaps.modes = modes;
        } else {
            self.0.insert(0, (Arc::downgrade(&keymaps.modes), keymaps.dialect));
            self.0.truncate(Self::SIZE);
        }
    }
}

impl std::ops::Index<Mode> for Keymaps {
    type Output = Keymap;

    fn index(&self, mode: Mode) -> &Keymap {
        self.get(mode, Layers::ALL)
    }
}
