;;; test.el --- Drives hoon-lsp from Eglot  -*- lexical-binding: t -*-

;; scripts/test runs this in batch mode, with a server that is pinned to the mirror's small kernels first on PATH.

(require 'ert)
(require 'package)
(package-initialize)
(require 'eglot)

;; Debian has no hoon-mode, and Eglot needs nothing of it but its name.
(define-derived-mode hoon-mode prog-mode "Hoon")
(add-to-list 'auto-mode-alist '("\\.hoon\\'" . hoon-mode))

;; The set-up is read from the manual, so that what is tested is what users copy.
(with-temp-buffer
  (insert-file-contents (expand-file-name "../../../docs/editors.md" (file-name-directory load-file-name)))
  (re-search-forward "^```elisp\n\\([^`]*\\)```")
  (eval (read (concat "(progn " (match-string 1) ")")) t))

(defvar desk (file-name-as-directory (make-temp-file "my désk" t)))

;; Stands in for version control, by which Emacs finds a project's root.
(add-hook 'project-find-functions (lambda (_) (cons 'transient desk)))

(defun eventually (what probe)
  (let ((deadline (+ (float-time) 60))
        value)
    (while (not (setq value (funcall probe)))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05))
    value))

(let* ((output (generate-new-buffer "mirror"))
       (mirror (make-process :name "mirror" :buffer output :command (list (getenv "MIRROR_PROGRAM")) :noquery t)))
  (with-current-buffer (process-buffer mirror)
    (eventually "the mirror" (lambda () (string-match-p "\n" (buffer-string))))
    (setenv "HOON_KERNEL_MIRROR" (string-trim (buffer-string)))))

(defun write-desk-file (name text)
  (let ((path (expand-file-name name desk)))
    (make-directory (file-name-directory path) t)
    (write-region text nil path nil 'quietly)
    path))

(defun open-desk-file (name text)
  (switch-to-buffer (find-file-noselect (write-desk-file name text)))
  ;; Batch mode has no command loop, after which `eglot-ensure' connects.
  (run-hooks 'post-command-hook)
  (eventually "the server" #'eglot-managed-p))

(defun diagnostics-text ()
  ;; Nor is it ever idle, which is when changes are sent and checks started.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (mapconcat #'flymake-diagnostic-text (flymake-diagnostics) "\n"))

(defun expect-diagnostics (pattern)
  (eventually pattern (lambda () (string-match-p pattern (diagnostics-text)))))

(defun replace-text (old new)
  (goto-char (point-min))
  (search-forward old)
  (replace-match new t t))

(defun take-quick-fix (title)
  (cl-letf (((symbol-function 'completing-read)
             (lambda (_ choices &rest _) (seq-find (apply-partially #'string-match-p title) (all-completions "" choices)))))
    (let ((last-nonmenu-event t))
      (eglot-code-actions (point) (point) nil t))))

(write-desk-file "sys.kelvin" "[%zuse 408]\n")
(write-desk-file "lib/facts.hoon" "|%\n++  answer  42\n--\n")

(ert-deftest a-diagnostics-follow-the-text ()
  (open-desk-file "lib/typed.hoon" "=/  age=@ud  7\nage\n")
  (replace-text "7" "\"seven\"")
  (expect-diagnostics "@ud")
  (replace-text "\"seven\"" "8")
  (expect-diagnostics "\\`\\'"))

(ert-deftest b-hover-completion-definition-and-rename ()
  (open-desk-file "gen/use.hoon" "/+  *facts\n+(answer)\n")
  (search-forward "answ")
  (let (hover)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
    (should (string-match-p "@ud" (eventually "a hover" (lambda () hover)))))
  (should (member "answer" (all-completions "answ" (nth 2 (eglot-completion-at-point)))))
  (let ((definition (car (xref-backend-definitions 'eglot "answer"))))
    (should (string-suffix-p "facts.hoon" (xref-location-group (xref-item-location definition)))))
  (cl-letf (((symbol-function 'y-or-n-p) #'always))
    (eglot-rename "reply"))
  (should (equal (buffer-string) "/+  *facts\n+(reply)\n"))
  (with-current-buffer "facts.hoon"
    (should (string-match-p "reply" (buffer-string)))))

(ert-deftest c-a-quick-fix-installs-the-kernel ()
  (open-desk-file "app/agent.hoon" "^-  @ud\nvast\n")
  (expect-diagnostics "quick fix")
  (take-quick-fix "install zuse 408")
  (expect-diagnostics "@ud"))

(ert-run-tests-batch-and-exit)
