// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SIGNAL_HOLD_H
#define MCCR_SIGNAL_HOLD_H

#include <csignal>
#include <initializer_list>
#include <pthread.h>

namespace ns3::mccr
{

/// Makes signals to this thread wait while it lives. They then take their usual course.
class SignalHold
{
  public:
    SignalHold(std::initializer_list<int> signals)
    {
        sigset_t held;
        sigemptyset(&held);
        for (int signal : signals)
        {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, &m_earlier);
    }

    SignalHold(const SignalHold&) = delete;
    SignalHold& operator=(const SignalHold&) = delete;

    ~SignalHold()
    {
        pthread_sigmask(SIG_SETMASK, &m_earlier, nullptr);
    }

  private:
    sigset_t m_earlier{};
};

} // namespace ns3::mccr

#endif // MCCR_SIGNAL_HOLD_H
