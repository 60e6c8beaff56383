// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FLAGS_H
#define MCCR_FLAGS_H

#include "mccr-help.h"

#include "ns3/command-line.h"

#include <functional>
#include <optional>
#include <set>

namespace ns3::mccr
{

/**
 * ns-3's CommandLine, made strict. By itself it reads "1,5" as 1, cuts a path at a space, ignores
 * stray words, and lets a bare boolean flag toggle its default.
 */
class Flags
{
  public:
    /// @param file the program's __FILE__
    /// @param example flags for the help to show
    Flags(const std::string& file, const std::string& usage, const std::string& example);

    /// In the help, the flags that follow come under this title.
    void BeginGroup(const std::string& title);

    void Add(const std::string& name,
             const std::string& help,
             double& value,
             double least,
             double most);
    void Add(const std::string& name,
             const std::string& help,
             uint32_t& value,
             uint32_t least,
             uint32_t most);
    void Add(const std::string& name,
             const std::string& help,
             std::optional<double>& value,
             double least,
             double most);
    void Add(const std::string& name, const std::string& help, bool& value);

    /// Numbers separated by commas.
    void Add(const std::string& name,
             const std::string& help,
             std::vector<double>& values,
             double least,
             double most);

    /// Any text that is not empty, or one of the choices.
    void Add(const std::string& name,
             const std::string& help,
             std::string& value,
             const std::vector<std::string>& choices = {});

    /// Throws Error, naming the flag, on a bad value. After help or the version, the program exits.
    void Parse(int argc, char** argv);

    bool WasGiven(const std::string& name) const;

    /// Throws Error if the one flag was given together with any of the others.
    void Exclude(const std::string& name, const std::vector<std::string>& others) const;

    /// Notes each of the others that was given, and does nothing beside the one flag.
    void NoteIdle(const std::string& name, const std::vector<std::string>& others) const;

    /// The command as a shell would take it.
    const std::string& GetCommand() const;

  private:
    /// @param take returns false if the text is not what is expected
    void Register(const std::string& name,
                  const std::string& help,
                  const std::string& initial,
                  const std::string& expected,
                  const std::function<bool(const std::string&)>& take);

    /// Answers a call for help or the version, and throws Error if there is no such flag.
    void Screen(const std::string& argument) const;

    CommandLine m_commandLine;
    Help m_help;
    std::set<std::string> m_given;
    std::string m_command;
};

std::string QuoteForShell(const std::string& word);

/// Runs a program's body. Bad input, or output that cannot be written, becomes a message on
/// standard error and the exit status 1.
int RunProgram(const std::function<int()>& body);

} // namespace ns3::mccr

#endif // MCCR_FLAGS_H
