//! Reading an archive. It may come from anyone, so neither its names nor its sizes are trusted.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{BufReader, ErrorKind, Read, Write};
use std::path::Path;

use sqpbench_problems::input::InputError;
use zip::ZipArchive;

use super::{REPORT, charge, limit, past_limit};
use crate::error::AtPath;
use crate::experiment::is_plain_name;
use crate::store::{MANIFEST, SUPERSEDED};
use crate::{Error, Result};

/// Unpacks the results in `file` into the empty `folder`.
pub(in crate::store) fn unpack(file: &Path, folder: &Path) -> Result<()> {
    let refuse = |cause: String| Error::from(InputError::in_file(file.display().to_string(), cause));
    let source = File::open(file).at(file)?;
    let limit = limit(source.metadata().at(file)?.len());
    let mut zip = ZipArchive::new(BufReader::new(source)).map_err(|error| {
        refuse(format!("is not a results folder, nor a whole zip archive of one: {error}"))
    })?;
    let names = check(&mut zip, limit).map_err(refuse)?;
    let root = root(&names).map_err(refuse)?;
    // On Windows this gives a `\\?\` path, under which a name such as `CON` is a file and no device.
    let folder = &fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
    for (index, name) in names.iter().enumerate() {
        let Some(relative) = name.strip_prefix(root).filter(|relative| is_read(relative)) else { continue };
        let damaged = |cause: &dyn Display| refuse(format!("`{name}` cannot be unpacked: {cause}"));
        let mut entry = zip.by_index(index).map_err(|error| damaged(&error))?;
        let path = folder.join(relative);
        let created =
            fs::create_dir_all(path.parent().unwrap_or(folder)).and_then(|()| File::create_new(&path));
        let mut target = created.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists | ErrorKind::NotADirectory | ErrorKind::InvalidFilename => {
                damaged(&error)
            }
            _ => Error::io(&path, error),
        })?;
        // The stated sizes are within the limit, so it is enough to hold each file to its own.
        let (mut left, mut buffer) = (entry.size(), [0; 1 << 16]);
        loop {
            let count = entry.read(&mut buffer).map_err(|error| damaged(&error))?;
            if count == 0 {
                break;
            }
            left = left
                .checked_sub(count as u64)
                .ok_or_else(|| damaged(&"it is larger than the archive states"))?;
            target.write_all(&buffer[..count]).at(&path)?;
        }
    }
    Ok(())
}

/// The names of all entries, with `/` between their parts, if every one of them is harmless.
fn check(zip: &mut ZipArchive<BufReader<File>>, limit: u64) -> std::result::Result<Vec<String>, String> {
    let (mut names, mut total) = (Vec::new(), 0_u64);
    for index in 0..zip.len() {
        let entry = zip.by_index_raw(index).map_err(|error| format!("is damaged: {error}"))?;
        // Some programs for Windows write backslashes, and tar writes a leading dot.
        let name = entry.name().replace('\\', "/");
        let name = name.strip_prefix("./").unwrap_or(&name);
        let has_drive = name.as_bytes().get(1..3) == Some(b":/");
        if has_drive || !name.split_terminator('/').all(is_plain_name) {
            return Err(format!("`{}` could lead out of the archive's folder", name.escape_debug()));
        }
        if entry.is_symlink() {
            return Err(format!("`{name}` is a link; an archive must hold its files itself"));
        }
        total = total.saturating_add(charge(name, entry.size()));
        if total > limit {
            return Err(past_limit(limit));
        }
        names.push(name.to_owned());
    }
    Ok(names)
}

/// The folder of the topmost manifest, so that a folder which was zipped by hand opens too.
fn root(names: &[String]) -> std::result::Result<&str, String> {
    let folders = names.iter().filter_map(|name| name.strip_suffix(MANIFEST));
    let mut roots: Vec<&str> = folders.filter(|folder| folder.is_empty() || folder.ends_with('/')).collect();
    roots.sort_by_key(|root| root.matches('/').count());
    match roots[..] {
        [] => Err(format!("is not an archive of results: it has no {MANIFEST}")),
        [first, second, ..] if first.matches('/').count() == second.matches('/').count() => Err(format!(
            "holds several results folders, such as `{first}` and `{second}`; unpack it and name one"
        )),
        [root, ..] => Ok(root),
    }
}

fn is_read(relative: &str) -> bool {
    let is_aside = relative.split_once('/').is_some_and(|(folder, _)| [REPORT, SUPERSEDED].contains(&folder));
    !relative.is_empty() && !relative.ends_with('/') && !is_aside
}
