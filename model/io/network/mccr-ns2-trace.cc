// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-ns2-trace.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-records.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string.hpp>

namespace ns3::mccr
{

namespace
{

constexpr double MAX_SECONDS = 1e8;
constexpr double MAX_METRES = 1e7;
/// Converters write a node that stands as one that creeps.
constexpr double MIN_SPEED = 1e-2;

/// One line of a trace that places or moves a node.
struct Command
{
    std::optional<double> time;
    uint32_t node;
    double Vector::*axis;           //!< What "set" sets; null for "setdest"
    std::vector<double> numbers;    //!< The coordinate, or x, y and speed
    std::optional<bool> switchesOn; //!< Set if it is a "switch", which does nothing else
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

/// Nothing if the words are not a well-formed "set X_", "setdest" or "switch".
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
    if (words.size() == 3 && words[1] == "switch" && ParseNode(words[0]))
    {
        command.node = *ParseNode(words[0]);
        command.switchesOn = boost::iequals(words[2], "on");
        return command;
    }
    const bool sets = words.size() == 4 && words[1] == "set" &&
                      (words[2] == "X_" || words[2] == "Y_" || words[2] == "Z_");
    const bool moves = words.size() == 5 && words[1] == "setdest" && command.time;
    if ((!sets && !moves) || !ParseNode(words[0]))
    {
        return std::nullopt;
    }
    command.node = *ParseNode(words[0]);
    if (sets)
    {
        command.axis = words[2] == "X_" ? &Vector::x : (words[2] == "Y_" ? &Vector::y : &Vector::z);
    }
    for (std::size_t i = sets ? 3 : 2; i < words.size(); ++i)
    {
        auto number = ParseNumber(words[i]);
        if (!number || (i == 4 ? *number < 0 : std::abs(*number) > MAX_METRES))
        {
            return std::nullopt;
        }
        command.numbers.push_back(i == 4 && *number < MIN_SPEED ? 0 : *number);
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
        if (auto command = ParseCommand(words))
        {
            commands.push_back(std::move(*command));
        }
        else if (boost::contains(line, "$god_") || boost::contains(line, " switch ") ||
                 boost::starts_with(line, "set "))
        {
            ++others;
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
        notes.push_back(Join(file.name, ": ", others, " lines that move no node are not used"));
    }
    return commands;
}

/// One node as it follows its commands, which must come in order of time.
class Mover
{
  public:
    Vector GetPosition(double time) const
    {
        const double way = CalculateDistance(m_from, m_to);
        const double covered = m_speed * (time - m_since);
        if (covered >= way)
        {
            return m_to;
        }
        const double share = covered / way;
        return {m_from.x + share * (m_to.x - m_from.x),
                m_from.y + share * (m_to.y - m_from.y),
                m_from.z};
    }

    void Obey(const Command& command)
    {
        m_from = GetPosition(command.time.value_or(0));
        m_since = command.time.value_or(0);
        if (command.axis)
        {
            m_from.*command.axis = command.numbers[0];
            m_to = m_from;
            return;
        }
        m_to = {command.numbers[0], command.numbers[1], m_from.z};
        m_speed = command.numbers[2];
    }

  private:
    Vector m_from;
    Vector m_to;
    double m_since{0};
    double m_speed{0};
};

/// Whether a node is there at a moment, by its commands, which must come in order of time.
class Presence
{
  public:
    void Note(const Command& command, double moment)
    {
        const double time = command.time.value_or(0);
        if (command.switchesOn)
        {
            // Before its first switch it was the other way.
            m_isOn = time <= moment ? *command.switchesOn : m_isOn.value_or(!*command.switchesOn);
        }
        else if (command.time)
        {
            m_hasEntered |= time <= moment;
            m_staysOn |= time >= moment;
            m_isListed = true;
        }
    }

    bool IsActive() const
    {
        return m_isOn.value_or(!m_isListed || (m_hasEntered && m_staysOn));
    }

  private:
    std::optional<bool> m_isOn;
    bool m_isListed{false};
    bool m_hasEntered{false};
    bool m_staysOn{false};
};

} // namespace

bool
IsNs2Trace(const TextFile& file)
{
    return file.text.find("$node_(") != std::string::npos;
}

TraceMoment
ReadNs2Trace(const TextFile& file, double seconds, bool onlyActive, std::vector<std::string>& notes)
{
    if (!(seconds >= 0 && seconds <= MAX_SECONDS))
    {
        throw Error(Join(file.name,
                         ": the time in the trace must be within 0 and ",
                         MAX_SECONDS,
                         " s, not ",
                         seconds));
    }
    auto commands = ParseCommands(file, notes);

    std::stable_sort(commands.begin(), commands.end(), [](auto& a, auto& b) {
        return a.time < b.time;
    });
    std::map<uint32_t, Mover> movers;
    std::map<uint32_t, Presence> presences;
    for (const auto& command : commands)
    {
        presences[command.node].Note(command, seconds);
        if (command.switchesOn)
        {
            continue;
        }
        Mover& mover = movers[command.node];
        if (command.time.value_or(0) <= seconds)
        {
            mover.Obey(command);
        }
    }
    TraceMoment moment;
    Tally inactive;
    for (const auto& [node, mover] : movers)
    {
        const bool isActive = presences[node].IsActive();
        if (!isActive)
        {
            inactive.Add(Join("node ", node));
        }
        if (isActive || !onlyActive)
        {
            moment.sites.push_back({std::to_string(node), mover.GetPosition(seconds)});
        }
        else
        {
            moment.absent.insert(std::to_string(node));
        }
    }
    if (moment.sites.empty())
    {
        throw Error(file.name + (movers.empty() ? ": the trace places no node"
                                                : Join(": no node is active at ",
                                                       seconds,
                                                       " s; the trace ends at ",
                                                       commands.back().time.value_or(0),
                                                       " s")));
    }
    inactive.Note(notes,
                  file.name,
                  Join(" not in the trace at ",
                       seconds,
                       " s, or switched off; ",
                       onlyActive
                           ? "left out, which NetworkFiles::onlyActiveNodes=false would not do"
                           : "kept, which NetworkFiles::onlyActiveNodes=true would not do"));
    return moment;
}

} // namespace ns3::mccr
