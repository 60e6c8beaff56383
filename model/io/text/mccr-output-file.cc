// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-output-file.h"

#include "../../problem/mccr-text.h"
#include "mccr-input-bytes.h"
#include "mccr-signal-hold.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <atomic>
#include <boost/algorithm/string/replace.hpp>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <unistd.h>

namespace ns3::mccr
{

namespace
{

namespace fs = std::filesystem;

[[noreturn]] void
Refuse(const std::string& path, const std::string& cause)
{
    throw Error(Join(path, ": cannot write it: ", cause));
}

/// A pipe or a terminal cannot be replaced, only written to. Nor can a redirected standard output.
bool
IsStream(const std::string& path)
{
    std::error_code ignored;
    return fs::is_other(fs::status(path, ignored)) || path == STANDARD_STREAM ||
           path == "/dev/stdout" || path == "/dev/stderr";
}

/// With symbolic links followed, so that renaming replaces the file and not the link.
fs::path
Resolve(const std::string& path)
{
    std::error_code error;
    const auto resolved = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? fs::path(path) : resolved;
}

/// The first may be "-", which the shell may have opened on the second.
bool
AreOneFile(const std::string& input, const std::string& output)
{
    std::error_code ignored;
    return input == STANDARD_STREAM ? fs::equivalent("/dev/stdin", output, ignored)
                                    : Resolve(input) == Resolve(output);
}

/// A file beside the target, which is gone again unless it takes the target's place.
class Draft
{
  public:
    explicit Draft(const std::string& target)
        : m_target(target),
          m_path(Resolve(target).parent_path() / Join(".mccr-", getpid(), '-', m_count++, ".part"))
    {
#ifdef O_TMPFILE
        // Where the system can, the draft has no name until it is whole, so not even a kill leaves
        // it.
        m_unnamed = open(m_path.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        stream.open(GetPathOfUnnamed(), std::ios::binary);
#endif
        m_hasName = !stream.is_open();
        if (m_hasName)
        {
            stream.open(m_path, std::ios::binary);
        }
        if (!stream)
        {
            const std::string cause = std::strerror(errno);
            Discard();
            Refuse(target, cause);
        }
    }

    ~Draft()
    {
        Discard();
    }

    /// Replaces the target, and keeps its permissions.
    void Commit()
    {
        std::error_code error;
        if (!m_hasName)
        {
            fs::remove(m_path, error);
            if (linkat(AT_FDCWD,
                       GetPathOfUnnamed().c_str(),
                       AT_FDCWD,
                       m_path.c_str(),
                       AT_SYMLINK_FOLLOW) != 0)
            {
                Refuse(m_target, std::strerror(errno));
            }
        }
        if (const auto earlier = fs::status(m_target, error); fs::exists(earlier))
        {
            fs::permissions(m_path, earlier.permissions(), error);
        }
        fs::rename(m_path, Resolve(m_target), error);
        if (error)
        {
            Refuse(m_target, error.message());
        }
    }

    std::ofstream stream;

  private:
    std::string GetPathOfUnnamed() const
    {
        return Join("/proc/self/fd/", m_unnamed);
    }

    void Discard()
    {
        std::error_code ignored;
        fs::remove(m_path, ignored);
        if (m_unnamed >= 0)
        {
            close(m_unnamed);
        }
    }

    static inline std::atomic<uint32_t> m_count{0}; //!< Two drafts may be open in one folder

    /// These would end the process with the draft still there.
    SignalHold m_hold{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    std::string m_target;
    fs::path m_path;
    int m_unnamed{-1};
    bool m_hasName{true};
};

} // namespace

void
RequireWritable(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs)
{
    if (std::count(outputs.begin(), outputs.end(), STANDARD_STREAM) > 1 ||
        std::count(inputs.begin(), inputs.end(), STANDARD_STREAM) > 1)
    {
        throw Error("only one input can be standard input, and one output standard output, but - "
                    "is given twice");
    }
    std::vector<std::string> taken = inputs;
    for (const auto& path : outputs)
    {
        if (path.empty() || IsStream(path))
        {
            continue;
        }
        for (const auto& other : taken)
        {
            if (!other.empty() && AreOneFile(other, path))
            {
                Refuse(path, "this run also reads or writes that file");
            }
        }
        taken.push_back(path);
        std::error_code ignored;
        if (fs::is_directory(path, ignored) || path.back() == '/')
        {
            Refuse(path, "it is a folder");
        }
        if (access(path.c_str(), W_OK) != 0 && errno != ENOENT)
        {
            Refuse(path, std::strerror(errno));
        }
        const Draft trial(path);
    }
}

std::ostream&
GetSummaryStream(const std::vector<std::string>& outputs)
{
    return std::count(outputs.begin(), outputs.end(), STANDARD_STREAM) > 0 ? std::cerr : std::cout;
}

void
WriteFile(const std::string& path, const std::function<void(std::ostream&)>& write)
{
    auto writeTo = [&](std::ofstream& stream) {
        stream.imbue(std::locale::classic());
        write(stream);
        stream.close();
        if (!stream)
        {
            Refuse(path, std::strerror(errno));
        }
    };
    if (path == STANDARD_STREAM)
    {
        write(std::cout);
        if (!std::cout.flush())
        {
            Refuse("standard output", std::strerror(errno));
        }
        return;
    }
    if (IsStream(path))
    {
        std::ofstream stream(path, std::ios::binary | std::ios::app);
        return writeTo(stream);
    }
    Draft draft(path);
    writeTo(draft.stream);
    draft.Commit();
}

std::string
ToCsvCell(const std::string& name)
{
    const bool isFormula = name.find_first_of("=+-@\t\r") == 0;
    return (isFormula ? "\"'" : "\"") + boost::replace_all_copy(name, "\"", "\"\"") + '"';
}

} // namespace ns3::mccr
