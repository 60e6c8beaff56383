// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-ns2-trace.h"

#include "../problem/mccr-text.h"
#include "mccr-number.h"
#include "mccr-records.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/mccr-error.h"
#include "ns3/ns2-mobility-helper.h"
#include "ns3/simulator-impl.h"
#include "ns3/simulator.h"

#include <boost/algorithm/string.hpp>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace ns3::mccr
{

namespace
{

// With these limits no journey takes longer than ns-3's clock can count.
constexpr double MAX_SECONDS = 1e8;
constexpr double MAX_METRES = 1e7;
constexpr double MIN_SPEED = 1e-2;

/// One line of a trace that places or moves a node.
struct Command
{
    std::optional<double> time;
    uint32_t node;
    std::string action; //!< Such as "setdest 1 2 3"
};

std::optional<uint32_t>
ParseNode(const std::string& word)
{
    const std::string_view prefix = "$node_(";
    if (!boost::starts_with(word, prefix) || word.back() != ')')
    {
        return std::nullopt;
    }
    const auto id = ParseNumber(word.substr(prefix.size(), word.size() - prefix.size() - 1));
    return id && *id >= 0 && *id <= 1e9 && *id == std::floor(*id) ? std::optional<uint32_t>(*id)
                                                                  : std::nullopt;
}

/// Nothing if the words are not a well-formed "set X_" or "setdest".
std::optional<Command>
ParseCommand(std::vector<std::string> words)
{
    Command command{};
    if (words.size() > 3 && words[0] == "$ns_" && words[1] == "at")
    {
        command.time = ParseNumber(words[2]);
        if (command.time.value_or(-1) < 0)
        {
            return std::nullopt;
        }
        words.erase(words.begin(), words.begin() + 3);
    }
    const bool sets = words.size() == 4 && words[1] == "set" &&
                      (words[2] == "X_" || words[2] == "Y_" || words[2] == "Z_");
    const bool moves = words.size() == 5 && words[1] == "setdest" && command.time;
    if ((!sets && !moves) || !ParseNode(words[0]))
    {
        return std::nullopt;
    }
    command.node = *ParseNode(words[0]);
    command.action = sets ? "set " + words[2] : "setdest";
    for (std::size_t i = sets ? 3 : 2; i < words.size(); ++i)
    {
        auto number = ParseNumber(words[i]);
        if (!number || (i == 4 ? *number < 0 : std::abs(*number) > MAX_METRES))
        {
            return std::nullopt;
        }
        command.action += " " + FormatExactly(i == 4 && *number < MIN_SPEED ? 0 : *number);
    }
    return command;
}

std::vector<Command>
ParseCommands(const TextFile& file, std::vector<std::string>& notes)
{
    std::vector<Command> commands;
    std::size_t others = 0;
    for (Records records(file, '\n'); records.Next();)
    {
        std::string line =
            records.cells.front().substr(0, records.cells.front().find_first_of("#;"));
        boost::trim_if(line, boost::is_any_of(" \t\""));
        std::vector<std::string> words;
        boost::split(words, line, boost::is_any_of(" \t\""), boost::token_compress_on);
        if (records.isComment || line.empty())
        {
            continue;
        }
        if (boost::contains(line, "$god_") || boost::contains(line, " switch ") ||
            boost::starts_with(line, "set "))
        {
            ++others;
        }
        else if (auto command = ParseCommand(words))
        {
            commands.push_back(std::move(*command));
        }
        else
        {
            throw Error(Join(file.name,
                             ":",
                             records.line,
                             ": ",
                             Quote(line),
                             " is not a valid set X_, Y_, Z_ or setdest of an ns-2 trace"));
        }
    }
    if (others > 0)
    {
        notes.push_back(
            Join(file.name,
                 ": ",
                 others,
                 " lines that move no node are not used; a node that is switched off still sends"));
    }
    return commands;
}

/// A file for the helper, which reads nothing else.
struct ScratchFile
{
    explicit ScratchFile(const std::string& text)
    {
        std::error_code ignored;
        path = (std::filesystem::temp_directory_path(ignored) / "mccr-trace-XXXXXX").string();
        const int descriptor = mkstemp(path.data());
        if (descriptor < 0 || close(descriptor) != 0 ||
            !(std::ofstream(path) << text << std::flush))
        {
            std::remove(path.c_str());
            throw Error("cannot write the temporary file " + path);
        }
    }

    ~ScratchFile()
    {
        std::remove(path.c_str());
    }

    std::string path;
};

} // namespace

bool
IsNs2Trace(const TextFile& file)
{
    return file.text.find("$node_(") != std::string::npos;
}

std::vector<Site>
ReadNs2Trace(const TextFile& file, double seconds, std::vector<std::string>& notes)
{
    if (!(seconds >= 0 && seconds <= MAX_SECONDS))
    {
        throw Error(Join(file.name,
                         ": the time in the trace must be within 0 and ",
                         MAX_SECONDS,
                         " s, not ",
                         seconds));
    }
    if (!Simulator::IsFinished() || !Simulator::Now().IsZero())
    {
        throw Error(file.name + ": an ns-2 trace must be read before any node or event exists");
    }
    auto commands = ParseCommands(file, notes);
    if (commands.empty())
    {
        throw Error(file.name + ": the trace places no node");
    }
    // The helper takes the lines to be in order of time, and applies a later "set" at once.
    std::stable_sort(commands.begin(), commands.end(), [](auto& a, auto& b) {
        return a.time < b.time;
    });
    std::map<uint32_t, std::size_t> indices;
    std::string text;
    for (const auto& [time, node, action] : commands)
    {
        const std::string line =
            Join("$node_(", indices.emplace(node, indices.size()).first->second, ") ", action);
        if (time.value_or(0) <= seconds)
        {
            text +=
                (time ? Join("$ns_ at ", FormatExactly(*time), " \"", line, "\"") : line) + "\n";
        }
    }

    std::vector<Ptr<Object>> movers(indices.size());
    std::generate(movers.begin(), movers.end(), [] {
        return CreateObject<ConstantVelocityMobilityModel>();
    });
    Ns2MobilityHelper(ScratchFile(text).path).Install(movers.begin(), movers.end());
    // Simulator::Run would also freeze the clock's resolution, which the caller may yet choose.
    Simulator::Stop(Seconds(seconds));
    Simulator::GetImplementation()->Run();
    std::vector<Site> sites;
    sites.reserve(indices.size());
    for (const auto& [node, index] : indices)
    {
        sites.push_back(
            {std::to_string(node), movers[index]->GetObject<MobilityModel>()->GetPosition()});
    }
    Simulator::Destroy();
    return sites;
}

} // namespace ns3::mccr
