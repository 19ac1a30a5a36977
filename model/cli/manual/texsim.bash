# Bash completion for texsim. Commands, options, boards and keys come from texsim itself.

_texsim() {
  local cur prev words cword
  _init_completion -n = || return
  local texsim=${words[0]} choices i
  __expand_tilde_by_ref texsim

  for ((i = 2; i < COMP_CWORD; i++)); do
    [ "${words[1]} ${COMP_WORDS[i]}" = "run --" ] || continue
    _command_offset $((i + 1))
    return
  done

  if [ "$cword" -eq 1 ]; then
    choices="--help --version $("$texsim" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')"
  elif [ "$prev" = --set ] || [ "$prev" = --vary ]; then
    [[ $cur != *=* ]] || return
    compopt -o nospace 2>/dev/null
    choices=$("$texsim" boards --keys | sed -n 's/^| .\([a-z0-9_]*\.[a-z0-9_.]*\). |.*/\1=/p')
  elif [ "$prev" = --out ]; then
    _filedir -d
  elif [[ $cur == -* ]]; then
    choices=$("$texsim" "${words[1]}" --help 2>/dev/null | grep -oE '^  (-h,)?--[a-z-]+' | sed 's/-h,//')
  elif [ "$prev" = --board ] || [ "$prev" = boards ]; then
    _filedir toml
    choices=$("$texsim" boards | sed -n '2,/^$/s/ .*//p')
  else
    _filedir
  fi
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "${choices:-}" -- "$cur")
}

complete -F _texsim texsim
