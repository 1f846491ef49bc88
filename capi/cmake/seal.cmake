# Links Rust's ARCHIVE into one OBJECT whose only global symbols are the functions of HEADER. The
# archive also defines memset, sqrtf and Rust's runtime, which would replace or clash with the host's.
# Each function keeps its own section, so a later link can still drop it.

file(READ "${HEADER}" header)
string(REGEX MATCHALL "ql_[a-z0-9_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE "(.*)\\(" "--undefined=\\1")
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND "${LINKER}"
    --relocatable --gc-sections --force-group-allocation ${functions} "${ARCHIVE}" -o "${OBJECT}.whole")
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND "${OBJCOPY}"
    --wildcard --keep-global-symbol=ql_* --strip-unneeded --remove-section=.llvmbc --remove-section=.llvmcmd
    "${OBJECT}.whole" "${OBJECT}")
file(REMOVE "${OBJECT}.whole")
