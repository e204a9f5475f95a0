#pragma once

#include <memory>
#include <string>

namespace depotwise::io {

struct HttpReply {
    /// 0 if no whole reply came.
    long status = 0;
    std::string body;
    /// Why none came.
    std::string failure;
    /// Asking again would fail in the same way.
    bool hopeless = false;
};

/// Makes GET requests over one kept connection. It follows no redirect, so only the host that the
/// user named is asked. libcurl is loaded here and not at the start, so that runs without a server
/// neither wait for it nor need it.
class HttpClient {
public:
    /// Throws an InputError if libcurl is not installed. `direct` goes past any proxy.
    HttpClient(double timeout_seconds, bool direct);

    HttpReply get(const std::string& url);

private:
    std::unique_ptr<void, void (*)(void*)> handle_;
};

}  // namespace depotwise::io
