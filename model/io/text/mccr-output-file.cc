// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-output-file.h"

#include "../../problem/mccr-text.h"
#include "mccr-input-bytes.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cerrno>
#include <cstring>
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

/// A file beside the target, which is gone again unless it was renamed.
class Draft
{
  public:
    explicit Draft(const std::string& target)
        : path(Resolve(target).parent_path() / Join(".mccr-", getpid(), ".part")),
          stream(path, std::ios::binary)
    {
        if (!stream)
        {
            Refuse(target, std::strerror(errno));
        }
    }

    ~Draft()
    {
        std::error_code ignored;
        fs::remove(path, ignored);
    }

    fs::path path;
    std::ofstream stream;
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
            if (!other.empty() && Resolve(other) == Resolve(path))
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
    std::error_code error;
    if (const auto earlier = fs::status(path, error); fs::exists(earlier))
    {
        fs::permissions(draft.path, earlier.permissions(), error);
    }
    fs::rename(draft.path, Resolve(path), error);
    if (error)
    {
        Refuse(path, error.message());
    }
}

std::string
ToCsvCell(const std::string& name)
{
    const bool isFormula = name.find_first_of("=+-@\t\r") == 0;
    return (isFormula ? "\"'" : "\"") + boost::replace_all_copy(name, "\"", "\"\"") + '"';
}

} // namespace ns3::mccr
