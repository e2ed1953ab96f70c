"""A small grammar in XTAG's formats, with a case of each of their quirks."""

FILES = {
    "small.gram": """\
;; A grammar for tests
#+DB
(defgrammar small
  (:default-pathname "/home/nobody/small/"
   :pretty-name "Small English"
   :start-feature "<mode> = ind/imp <wh> = <invlink>")
  (:tree-files "lex" (:default-pathname "grammar" :type "trees"))
  (:family-files "Tnx0V"
                 (:default-pathname (concatenate 'string user::*root* "grammar") :type "trees"))
  (:lexicon-files "syntax" (:default-pathname "syntax" :type "db"))
  (:morphology-files "forms" (:default-pathname "morphology" :type "db"))
  (:templates-files "templates" (:default-pathname "syntax" :type "lex"))
  (:syntax-default "defaults" (:default-pathname "syntax" :type "dat")))
""",
    "grammar/lex.trees": """\
("\x02NXN" :UNIFICATION-EQUATIONS "NP.b:<agr> = N:<agr>" :COMMENTS NIL :SHAPE NIL)
 (((("NP" . ""))) (((("N" . "")) :headp T)))
("\x03vxPnx" :UNIFICATION-EQUATIONS NIL :LEVEL-SEPARATION 30)
 (((("VP" . "r")))
  (((("VP" . "f")) :footp T :constraints "NA" :constraint-type :NA))
  (((("PP" . "")) :constraints "NA")
   (((("P" . "1")) :headp T :constraint-type :DUMMY))
   (((("of" . ""))))
   (((("NP" . "")) :substp T))))
""",
    "grammar/Tnx0V.trees": """\
; Intransitives
("\x02nx0V" :UNIFICATION-EQUATIONS "


S_r.b:<mode> = V.t:<mode>
NP_0:<agr> = V.t:<agr>

" :COMMENTS "As in \\"Zoé sleeps\\".")
 (((("S" . "r"))) (((("NP" . "0")) :substp T)) (((("V" . "")) :headp T)))
("\x02Inx0V" :UNIFICATION-EQUATIONS "S_r.b:<mode> = imp V.t:<mode> = base")
 (((("S" . "r"))) (((("PRO" . "")))) (((("\x06" . "")))) (((("V" . "")) :headp T)))
""",
    "grammar/stray.trees": "not listed, and not Lisp (",
    "syntax/syntax.flat": """\
<<INDEX>>sleep<<ENTRY>>sleep <<POS>>V<<FAMILY>>Tnx0V<<FEATURES>>#V_main
<<INDEX>>out<<ENTRY>>out<<POS>>P1<<TREES>>\x03vxPnx
<<INDEX>>\x06_P<<ENTRY>>\x06_P<<POS>>P1<<TREES>>\x03vxPnx
""",
    "syntax/defaults.dat": "<<INDEX>>%s<<ENTRY>>%s<<POS>>N<<TREES>>\x02NXN\n",
    "syntax/templates.lex": """\
; Agreement, at last!
@3sg <agr num> = sing, <agr pers> = 3!
@IND <mode> = ind, ; not third, nor singular!
     <agr num> = plur!
@BASE <mode> = base!
@SBJNCT <mode> = sbjnct!
@PRES <mode> = ind!
#V_main V.b:<mainv> = +! ; no auxiliary
""",
    "morphology/forms.flat": """\
sleep \t\tsleep\tV INF#sleep\tN 3sg
sleeps \t\tsleep\tV 3sg PRES
Zoé \t\tZoé\tPropN 3sg
""",
    "syntax_morph.mapping": "N -> N PropN\nV -> V\n",
}
