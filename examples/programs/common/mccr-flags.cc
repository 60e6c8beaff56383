// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-flags.h"

#include "mccr-messages.h"
#include "model/io/text/mccr-number.h"
#include "model/io/text/mccr-text-file.h"
#include "model/problem/mccr-text.h"

#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/mccr-error.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <boost/algorithm/string.hpp>
#include <csignal>
#include <iostream>

namespace ns3::mccr
{

namespace
{

/// ns-3's generator aborts on a seed of 0, or of its smaller modulus and above.
constexpr uint32_t MAX_SEED = 4294944442;

/// Sets one of ns-3's own values, if the flag names one. ns-3 terminates if it is malformed.
void
SetNs3Value(const std::string& flag)
{
    const std::size_t first = flag.find_first_not_of('-');
    const std::size_t equals = flag.find('=');
    if (equals == std::string::npos)
    {
        return;
    }
    const std::string name = flag.substr(first, equals - first);
    const StringValue value(flag.substr(equals + 1));
    static std::string message;
    message = Join("error: --", name, " cannot be ", Quote(value.Get()), "\n");
    const auto earlier = std::set_terminate([] {
        std::fputs(message.c_str(), stderr);
        std::_Exit(1);
    });
    std::streambuf* const errors = std::cerr.rdbuf(nullptr);
    if (!Config::SetGlobalFailSafe(name, value))
    {
        Config::SetDefaultFailSafe(name, value);
    }
    std::cerr.rdbuf(errors);
    std::set_terminate(earlier);
}

/// Runs at exit, since ns-3's flags and the help end the program by themselves.
void
CheckStandardOutput()
{
    if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    {
        std::fputs("error: standard output could not be written\n", stderr);
        std::_Exit(1);
    }
}

} // namespace

Flags::Flags(const std::string& file, const std::string& usage, const std::string& example)
    : m_commandLine(file),
      m_help(m_commandLine.GetName(), usage, example),
      m_command(m_commandLine.GetName())
{
    m_commandLine.Usage(usage);
}

void
Flags::BeginGroup(const std::string& title)
{
    m_help.BeginGroup(title);
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           double& value,
           double least,
           double most)
{
    Register(name,
             help,
             value < least ? "" : Join(value),
             Join("a number from ", least, " to ", most),
             [=, &value](const auto& text) {
                 value = ParseNumber(text).value_or(NAN);
                 return value >= least && value <= most;
             });
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           std::optional<double>& value,
           double least,
           double most)
{
    Register(name,
             help,
             "",
             Join("a number from ", least, " to ", most),
             [=, &value](const auto& text) {
                 value = ParseNumber(text);
                 return value >= least && value <= most;
             });
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           uint32_t& value,
           uint32_t least,
           uint32_t most)
{
    Register(name,
             help,
             value < least ? "" : Join(value),
             Join("a whole number from ", least, " to ", most),
             [=, &value](const auto& text) {
                 const double number = ParseNumber(text).value_or(NAN);
                 const bool isValid =
                     number >= least && number <= most && number == std::floor(number);
                 value = isValid ? static_cast<uint32_t>(number) : value;
                 return isValid;
             });
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           std::vector<double>& values,
           double least,
           double most)
{
    Register(name,
             help,
             "",
             Join("numbers from ", least, " to ", most, " with commas between them"),
             [=, &values](const std::string& text) {
                 values.clear();
                 std::istringstream cells(text + ",");
                 for (std::string cell; std::getline(cells, cell, ',');)
                 {
                     values.push_back(ParseNumber(boost::trim_copy(cell)).value_or(NAN));
                 }
                 return std::all_of(values.begin(), values.end(), [=](double value) {
                     return value >= least && value <= most;
                 });
             });
}

void
Flags::Add(const std::string& name, const std::string& help, bool& value)
{
    Register(name,
             help,
             value ? "true" : "false",
             "true or false",
             [&value](const std::string& text) {
                 value = text.empty() || text == "true" || text == "t" || text == "1";
                 return value || text == "false" || text == "f" || text == "0";
             });
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           std::string& value,
           const std::vector<std::string>& choices)
{
    const std::string listed = boost::join(choices, ", ");
    Register(name,
             choices.empty() ? help : help + ": " + listed,
             value,
             choices.empty() ? "given a value after =" : "one of " + listed,
             [=, &value](const auto& text) {
                 value = text;
                 return choices.empty() ? !text.empty()
                                        : std::count(choices.begin(), choices.end(), text) > 0;
             });
}

void
Flags::Register(const std::string& name,
                const std::string& help,
                const std::string& initial,
                const std::string& expected,
                const std::function<bool(const std::string&)>& take)
{
    m_help.Add(name, help, initial);
    m_commandLine.AddValue(
        name,
        help,
        [this, name, expected, take](const std::string& text) {
            if (!take(text))
            {
                throw Error(Join("--",
                                 name,
                                 " must be ",
                                 expected,
                                 text.empty() ? "" : ", not " + Quote(text)));
            }
            if (!m_given.insert(name).second)
            {
                std::cerr << "note: --" << name << " is given again, and only the last counts"
                          << (name == "gains" ? "; for several files, put commas between them\n"
                                              : "\n");
            }
            return true;
        },
        initial);
}

void
Flags::Screen(const std::string& argument) const
{
    const std::size_t first = argument.find_first_not_of('-');
    if (first == 0 || first == std::string::npos)
    {
        throw Error(Quote(argument) + " is not a flag; flags have the form --name=value");
    }
    const std::string name = argument.substr(first, argument.find('=') - first);
    if (name == "h" || name == "help" || name == "version")
    {
        name == "version" ? m_help.PrintVersion(std::cout) : m_help.Print(std::cout);
        std::exit(0);
    }
    StringValue unused;
    const bool isOfNs3 = boost::starts_with(name, "Print") || boost::contains(name, "::") ||
                         GlobalValue::GetValueByNameFailSafe(name, unused);
    if (!isOfNs3 && !m_help.Has(name))
    {
        const std::string likely = m_help.Suggest(name);
        throw Error("there is no flag " + Quote("--" + name) +
                    (likely.empty() ? "; --help lists them" : "; is it --" + likely + "?"));
    }
}

void
Flags::Parse(int argc, char** argv)
{
    for (const std::string argument : std::vector<char*>(argv + 1, argv + argc))
    {
        Screen(argument);
        m_command += " " + QuoteForShell(argument);
        SetNs3Value(argument);
    }
    m_commandLine.Parse(argc, argv);
    if (const uint32_t seed = RngSeedManager::GetSeed(); seed == 0 || seed > MAX_SEED)
    {
        throw Error(Join("--RngSeed must be a whole number from 1 to ", MAX_SEED, ", not ", seed));
    }
}

bool
Flags::WasGiven(const std::string& name) const
{
    return m_given.count(name) != 0;
}

void
Flags::Exclude(const std::string& name, const std::vector<std::string>& others) const
{
    for (const auto& other : others)
    {
        if (WasGiven(name) && WasGiven(other))
        {
            throw Error(Join("--", name, " and --", other, " cannot be used together"));
        }
    }
}

void
Flags::NoteIdle(const std::string& name, const std::vector<std::string>& others) const
{
    for (const auto& other : others)
    {
        if (WasGiven(name) && WasGiven(other))
        {
            std::cerr << "note: --" << other << " does nothing beside --" << name << '\n';
        }
    }
}

const std::string&
Flags::GetCommand() const
{
    return m_command;
}

std::string
QuoteForShell(const std::string& word)
{
    const bool isPlain = boost::all(word, boost::is_alnum() || boost::is_any_of("-_=.,/+:"));
    return isPlain ? word : "'" + boost::replace_all_copy(word, "'", "'\\''") + "'";
}

int
RunProgram(const std::function<int()>& body)
{
    // A file that is too large is then an error like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    std::atexit(CheckStandardOutput);
    int status = 1;
    try
    {
        status = body();
    }
    catch (const Error& error)
    {
        PrintMessages("error", {error.what()});
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "error: out of memory\n";
    }
    Simulator::Destroy();
    return status;
}

} // namespace ns3::mccr
