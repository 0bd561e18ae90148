// What the operating system says when a call fails (strerror), for records that have no level.

const phrases = (list: string) => list.trim().split(/\s*,\s*/);
const anyPhrase = (list: string[]) => new RegExp(String.raw`\b(?:${list.join("|")})\b`);

/** The machine itself is full or broken, so the next call will fail too. */
export const SYSTEM_FAULT = anyPhrase(
  phrases(`no space left on device, not enough space on the disk, disk (?:is )?full, disk quota exceeded,
    read-only file system, cannot allocate memory, too many open files, structure needs cleaning,
    ENOSPC, EDQUOT, EROFS, ENOMEM, EMFILE, ENFILE`),
);

export const SYSTEM_REFUSAL = anyPhrase(
  phrases(`no such (?:file|device|process|host), command not found, operation not (?:permitted|supported),
    (?:is|not) a directory, file exists, file too large, file name too long, directory not empty, bad file descriptor,
    invalid argument, argument list too long, (?:resource|text file) busy, resource temporarily unavailable,
    broken pipe, address already in use, connection reset by peer, connection abort(?:ed)?, stale (?:nfs )?file handle,
    (?:network|host) is (?:down|unreachable), name or service not known, too many levels of symbolic links,
    invalid cross-device link, no buffer space available, transport endpoint is not connected, function not implemented,
    interrupted system call, ENOENT, EACCES, EPERM, EEXIST, ENOTDIR, EISDIR, EBUSY, EPIPE, EADDRINUSE, ENOTFOUND`),
);
