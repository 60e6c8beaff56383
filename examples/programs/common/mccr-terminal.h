// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TERMINAL_H
#define MCCR_TERMINAL_H

#include "ns3/mccr-result.h"

#include <map>

namespace ns3::mccr
{

/// Catches each of some signals once while it lives. Only one may live at a time.
class SignalCatcher
{
  public:
    SignalCatcher(std::initializer_list<int> signals);
    SignalCatcher(const SignalCatcher&) = delete;
    SignalCatcher& operator=(const SignalCatcher&) = delete;
    ~SignalCatcher();

    /// The last signal that came, or 0.
    int GetCaught() const;

  private:
    std::map<int, void (*)(int)> m_earlier;
};

/**
 * Solves, showing length, bound and gap on standard error if that is a terminal and the solve
 * takes over a second. Ctrl-C ends it as the time limit would; a second one ends the program.
 */
ScheduleResult SolveInteractively(NetworkScenario scenario, Options options);

/// Overwrites the line of progress on standard error, if that is a terminal. Empty text clears it.
void ShowProgress(const std::string& text);

} // namespace ns3::mccr

#endif // MCCR_TERMINAL_H
