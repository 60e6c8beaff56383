// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-terminal.h"

#include "model/problem/mccr-text.h"

#include <csignal>
#include <iostream>
#include <unistd.h>

namespace ns3::mccr
{

namespace
{

volatile std::sig_atomic_t g_caught = 0;

void
NoteSignal(int signal)
{
    g_caught = signal;
    std::signal(signal, SIG_DFL);
}

} // namespace

SignalCatcher::SignalCatcher(std::initializer_list<int> signals)
{
    g_caught = 0;
    for (int signal : signals)
    {
        m_earlier[signal] = std::signal(signal, NoteSignal);
        // nohup has chosen to go on.
        if (m_earlier[signal] == SIG_IGN && signal != SIGINT)
        {
            std::signal(signal, SIG_IGN);
        }
    }
}

SignalCatcher::~SignalCatcher()
{
    for (const auto& [signal, handler] : m_earlier)
    {
        std::signal(signal, handler);
    }
    ShowProgress("");
}

int
SignalCatcher::GetCaught() const
{
    return g_caught;
}

ScheduleResult
SolveInteractively(NetworkScenario scenario, Options options)
{
    std::optional<SignalCatcher> catcher;
    options.progress = [&](const Progress& progress) {
        // Until the solve begins there is no result to keep, so Ctrl-C ends the program.
        if (!catcher)
        {
            catcher.emplace({SIGINT});
        }
        if (progress.elapsed > 1)
        {
            ShowProgress(Join(static_cast<int>(progress.elapsed),
                              " s: length ",
                              FormatSeconds(progress.length),
                              ", bound ",
                              FormatSeconds(progress.lowerBound),
                              ", gap ",
                              FormatPercent(progress.length / progress.lowerBound - 1),
                              " (Ctrl-C takes this)"));
        }
        return catcher->GetCaught() == 0;
    };
    return SolveScenario(std::move(scenario), options);
}

void
ShowProgress(const std::string& text)
{
    static bool isShown = false;
    if (isatty(STDERR_FILENO) != 0 && (isShown || !text.empty()))
    {
        std::cerr << "\r\033[K" + text;
        isShown = !text.empty();
    }
}

} // namespace ns3::mccr
