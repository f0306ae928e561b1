//! Many short lists in one block of memory (compressed sparse rows).

#[derive(Clone, Debug)]
pub struct Grouped<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Grouped<T> {
    /// Each item comes after the number of its group. Items of a group keep their order.
    pub fn new(groups: usize, items: impl Iterator<Item = (usize, T)>) -> Self {
        let mut numbered: Vec<_> = items.collect();
        numbered.sort_by_key(|&(group, _)| group);
        let mut starts = vec![0; groups + 1];
        numbered.iter().for_each(|&(group, _)| starts[group + 1] += 1);
        (0..groups).for_each(|group| starts[group + 1] += starts[group]);
        Self { starts, items: numbered.into_iter().map(|(_, item)| item).collect() }
    }

    #[inline]
    pub fn get(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
