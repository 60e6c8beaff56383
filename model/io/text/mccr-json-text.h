// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_JSON_TEXT_H
#define MCCR_JSON_TEXT_H

#include "mccr-text-file.h"

#include <exception>
#include <nlohmann/json_fwd.hpp>

namespace ns3::mccr
{

/// Throws Error, naming the file and the line, if it is not JSON. Comments are allowed.
nlohmann::json ParseJson(const TextFile& file);

/// The place and the cause of one of the parser's exceptions, in a user's words.
std::string Explain(const std::exception& error);

} // namespace ns3::mccr

#endif // MCCR_JSON_TEXT_H
