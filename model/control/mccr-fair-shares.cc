// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-fair-shares.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

/// A share is at least this many headers long, so that most of it is payload.
static constexpr double LEAST_SHARE = 8;
/// Seconds of airtime that a queue of replies may save up: what others get in one round.
static constexpr double CREDIT = 0.1;
/// Links may get this many seconds ahead of one, so that similar queues empty in the same round.
static constexpr double LEAD = 0.02;
/// Or this many long delays, since each round may wait for one.
static constexpr double LEAD_DELAYS = 10;
/// After so many seconds, no reply is expected any more.
static constexpr double REPLY_TIMEOUT = 1;

double
GetAirtime(const std::vector<Backlog>& backlogs)
{
    double seconds = 0;
    for (const auto& backlog : backlogs)
    {
        seconds += backlog.bits / backlog.rate;
    }
    return seconds;
}

void
FairShares::Update(const std::vector<Backlog>& backlogs, double longDelay)
{
    m_lead = std::max(LEAD, LEAD_DELAYS * longDelay);
    m_awaitsReplies = false;
    std::map<uint64_t, Account> accounts;
    std::array<double, PRIORITIES> least{};
    least.fill(INFINITY);
    for (const auto& backlog : backlogs)
    {
        Account& account = accounts[backlog.queue];
        account.last = backlog;
        account.lastSeen = Simulator::Now();
        const auto known = m_accounts.find(backlog.queue);
        if (known == m_accounts.end())
        {
            continue;
        }
        const auto& [used, last, isHeldBack, lastSeen] = known->second;
        double sent = backlog.sentBits - last.sentBits;
        // A MAC sends its highest priority first.
        for (std::size_t level = PRIORITIES; level-- > 0;)
        {
            const double own = std::min(sent, last.bitsByPriority[level]);
            sent -= own;
            if (last.bitsByPriority[level] > 0 && backlog.bitsByPriority[level] > 0)
            {
                account.used[level] = used[level] + own / last.rate;
                const bool wantsMore = isHeldBack || backlog.fill >= FULL_MAC || own == 0;
                least[level] =
                    wantsMore ? std::min(least[level], account.used[level]) : least[level];
            }
        }
    }
    for (auto& [queue, account] : m_accounts)
    {
        if (account.last.hasReplies && Simulator::Now() < account.lastSeen + Seconds(REPLY_TIMEOUT))
        {
            account.isHeldBack = false;
            accounts.emplace(queue, account);
        }
    }
    m_accounts = std::move(accounts);
    for (std::size_t level = 0; level < PRIORITIES; ++level)
    {
        Rebase(level, least[level]);
    }
}

void
FairShares::Rebase(std::size_t level, double least)
{
    // Even if no link was held back, one queue of replies may have had more turns than another.
    double most = -CREDIT;
    for (const auto& [queue, account] : m_accounts)
    {
        if (account.last.hasReplies)
        {
            most = std::max(most, account.used[level]);
        }
    }
    for (auto& [queue, account] : m_accounts)
    {
        double& used = account.used[level];
        if (account.last.hasReplies)
        {
            used = std::max(-CREDIT, used - (std::isinf(least) ? most : least));
        }
        else
        {
            // Airtime that a link did not want is not saved up.
            used = std::max(0.0, used - least);
        }
    }
}

double
FairShares::GetFullLevel(const Backlog& backlog, std::size_t level) const
{
    return m_accounts.at(backlog.queue).used[level] + backlog.bits / backlog.rate;
}

double
FairShares::FindWaterLevel(const std::vector<Backlog>& backlogs,
                           std::size_t level,
                           double seconds) const
{
    // The sum of the shares bends where an account begins or is full.
    std::vector<std::pair<double, int>> bends;
    for (const auto& backlog : backlogs)
    {
        bends.emplace_back(m_accounts.at(backlog.queue).used[level], 1);
        bends.emplace_back(GetFullLevel(backlog, level), -1);
    }
    std::sort(bends.begin(), bends.end());
    double water = 0;
    double left = seconds;
    int filling = 0;
    for (const auto& [bend, change] : bends)
    {
        if (filling * (bend - water) > left)
        {
            return water + left / filling;
        }
        left -= filling * (bend - water);
        water = bend;
        filling += change;
    }
    return INFINITY;
}

void
FairShares::Share(std::vector<Backlog>& backlogs,
                  std::size_t level,
                  double seconds,
                  double headerBits)
{
    std::stable_sort(backlogs.begin(), backlogs.end(), [&](const Backlog& a, const Backlog& b) {
        return m_accounts.at(a.queue).used[level] < m_accounts.at(b.queue).used[level];
    });
    double water = FindWaterLevel(backlogs, level, seconds);
    const bool allFit = std::isinf(water);
    double replyLevel = INFINITY;
    double highest = -INFINITY;
    for (const auto& backlog : backlogs)
    {
        const double full = GetFullLevel(backlog, level);
        highest = std::max(highest, full);
        // A link that cannot show all that it needs must not fall behind for that.
        if (backlog.fill >= FULL_MAC && !allFit)
        {
            water = std::min(water, full * (full > 0 ? 1 + 1e-9 : 1 - 1e-9));
        }
        if (backlog.hasReplies)
        {
            replyLevel = std::min(replyLevel, full + m_lead);
        }
    }
    if (replyLevel < std::min(water, highest))
    {
        water = replyLevel;
        m_awaitsReplies = true;
    }
    else if (allFit)
    {
        return;
    }

    // Shares that are raised to the least are made up for by those that have had most.
    double given = 0;
    for (auto& backlog : backlogs)
    {
        Account& account = m_accounts.at(backlog.queue);
        const double fair =
            std::clamp((water - account.used[level]) * backlog.rate, 0.0, backlog.bits);
        const bool hasTurn = fair > 0 && (given < seconds || fair == backlog.bits);
        const double bits =
            hasTurn ? std::min(backlog.bits, std::max(fair, LEAST_SHARE * headerBits)) : 0;
        given += bits / backlog.rate;
        account.isHeldBack |= bits < backlog.bits;
        backlog.bits = bits;
    }
    backlogs.erase(std::remove_if(backlogs.begin(),
                                  backlogs.end(),
                                  [](auto& backlog) { return backlog.bits == 0; }),
                   backlogs.end());
}

bool
FairShares::IsHeldBack(uint64_t queue) const
{
    const auto account = m_accounts.find(queue);
    return account != m_accounts.end() && account->second.isHeldBack;
}

bool
FairShares::IsAnyHeldBack() const
{
    return std::any_of(m_accounts.begin(), m_accounts.end(), [](auto& entry) {
        return entry.second.isHeldBack;
    });
}

} // namespace ns3::mccr
