// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MESSAGES_H
#define MCCR_MESSAGES_H

#include <string>
#include <vector>

namespace ns3::mccr
{

/// A message of the library, which names options as a script does, with our flags in their place.
std::string NameFlags(std::string message);

/// Prints the library's messages on standard error, each after a word such as "note".
void PrintMessages(const char* kind, const std::vector<std::string>& messages);

} // namespace ns3::mccr

#endif // MCCR_MESSAGES_H
