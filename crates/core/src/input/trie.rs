//! A trie keyed by bytes.

#[derive(Debug)]
struct Node<T> {
    value: Option<T>,
    /// Sorted by byte.
    children: Vec<(u8, usize)>,
}

/// The four things that some keys can be. Only `Both` is ambiguous, so only it starts a timer.
#[derive(Debug, PartialEq, Eq)]
pub enum Lookup<'a, T> {
    None,
    Prefix,
    Match(&'a T),
    Both(&'a T),
}

#[derive(Debug)]
pub struct Trie<T> {
    nodes: Vec<Node<T>>,
}

impl<T> Default for Trie<T> {
    fn default() -> Self {
        Self { nodes: vec![Node { value: None, children: Vec::new() }] }
    }
}

impl<T> Trie<T> {
    fn position(&self, node: usize, byte: u8) -> Result<usize, usize> {
        self.nodes[node].children.binary_search_by_key(&byte, |&(key, _)| key)
    }

    fn child(&self, node: usize, byte: u8) -> Option<usize> {
        self.position(node, byte).ok().map(|found| self.nodes[node].children[found].1)
    }

    fn find(&self, keys: &[u8]) -> Option<usize> {
        keys.iter().try_fold(0, |node, &byte| self.child(node, byte))
    }

    pub fn get(&self, keys: &[u8]) -> Option<&T> {
        self.nodes[self.find(keys)?].value.as_ref()
    }

    /// The length and value of the longest entry that `keys` begins with.
    pub fn longest_match(&self, keys: &[u8]) -> Option<(usize, &T)> {
        let path = keys.iter().scan(0, |node, &byte| self.child(*node, byte).inspect(|&child| *node = child));
        (1..).zip(path).filter_map(|(length, node)| Some((length, self.nodes[node].value.as_ref()?))).last()
    }

    pub fn lookup(&self, keys: &[u8]) -> Lookup<'_, T> {
        let Some(node) = self.find(keys).map(|found| &self.nodes[found]) else { return Lookup::None };
        match (&node.value, node.children.is_empty()) {
            (None, true) => Lookup::None,
            (None, false) => Lookup::Prefix,
            (Some(value), true) => Lookup::Match(value),
            (Some(value), false) => Lookup::Both(value),
        }
    }

    pub fn insert(&mut self, keys: &[u8], value: T) {
        let mut node = 0;
        for &byte in keys {
            node = match self.position(node, byte) {
                Ok(found) => self.nodes[node].children[found].1,
                Err(place) => {
                    let child = self.nodes.len();
                    self.nodes.push(Node { value: None, children: Vec::new() });
                    self.nodes[node].children.insert(place, (byte, child));
                    child
                }
            };
        }
        self.nodes[node].value = Some(value);
    }

    /// Removes a value and cuts off the branch that led only to it, which is then no prefix any more.
    pub fn remove(&mut self, keys: &[u8]) {
        let mut path = Vec::new();
        let mut node = 0;
        for &byte in keys {
            path.push((node, byte));
            let Some(child) = self.child(node, byte) else { return };
            node = child;
        }
        self.nodes[node].value = None;
        while self.nodes[node].value.is_none()
            && self.nodes[node].children.is_empty()
            && let Some((parent, byte)) = path.pop()
        {
            self.nodes[parent].children.retain(|&(key, _)| key != byte);
            node = parent;
        }
    }

    /// Every key sequence with its value, in byte order.
    pub fn entries(&self) -> Vec<(Vec<u8>, &T)> {
        let (mut entries, mut keys) = (Vec::new(), Vec::new());
        let mut stack = vec![(0, 0, None)];
        while let Some((node, depth, byte)) = stack.pop() {
            keys.truncate(depth);
            keys.extend(byte);
            let Node { value, children } = &self.nodes[node];
            entries.extend(value.as_ref().map(|value| (keys.clone(), value)));
            stack.extend(children.iter().rev().map(|&(byte, child)| (child, keys.len(), Some(byte))));
        }
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::{Lookup, Trie};

    #[test]
    fn a_lookup_has_four_outcomes() {
        let mut trie = Trie::default();
        trie.insert(b"a", 1);
        trie.insert(b"abc", 2);
        assert_eq!(
            [b"x".as_slice(), b"ab", b"abc", b"a"].map(|keys| trie.lookup(keys)),
            [Lookup::None, Lookup::Prefix, Lookup::Match(&2), Lookup::Both(&1)]
        );
        assert_eq!(trie.entries(), [(b"a".to_vec(), &1), (b"abc".to_vec(), &2)]);
    }

    #[test]
    fn removing_the_longer_binding_ends_the_ambiguity() {
        let mut trie = Trie::default();
        trie.insert(b"a", 1);
        trie.insert(b"abc", 2);
        trie.remove(b"abc");
        assert_eq!(trie.lookup(b"a"), Lookup::Match(&1));
    }
}
